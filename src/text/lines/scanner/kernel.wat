;; The routines of ../scan.ts and line-table.ts, sixteen bytes at a time. `npm run build` turns this into kernel.ts.
;; Positions are addresses in the memory. Every text has a line feed after it, and may be read 64 bytes past either end.
(module
  (import "host" "memory" (memory 1))

  ;; The first 128 bytes of the memory are 65 bytes of ones, and then zeros. Read from address 64 - n, they are a mask
  ;; that keeps the bytes 0 to n of a block.
  (func $writeMasks (memory.fill (i32.const 0) (i32.const 0xff) (i32.const 65)))
  (start $writeMasks)

  ;; The line table. A line is named by its number times four: its offset in the arrays at $starts and at $tokens.
  (global $starts (mut i32) (i32.const 0))
  (global $tokens (mut i32) (i32.const 0))
  (global $slots (mut i32) (i32.const 0))
  (global $slotMask (mut i32) (i32.const 0))
  (global $seed (mut i32) (i32.const 0))
  (global $alphabet (mut i32) (i32.const 0))
  ;; The slots that $fetchSlots read, kept only so that no compiler drops the reading.
  (global $fetched (mut i32) (i32.const 0))

  ;; How many bytes are equal from these addresses on, up to the limit.
  (func $matchForward (export "matchForward") (param $a i32) (param $b i32) (param $limit i32) (result i32)
    (local $length i32) (local $unequal i32)
    (loop $chunks
      (local.set $unequal (i32.xor (i32.const -1) (i32.or
        (i8x16.bitmask (i8x16.eq (v128.load (local.get $a)) (v128.load (local.get $b))))
        (i32.shl
          (i8x16.bitmask (i8x16.eq (v128.load offset=16 (local.get $a)) (v128.load offset=16 (local.get $b))))
          (i32.const 16)))))
      (local.set $a (i32.add (local.get $a) (i32.const 32)))
      (local.set $b (i32.add (local.get $b) (i32.const 32)))
      (if (local.get $unequal)
        (then (local.set $length (i32.add (local.get $length) (i32.ctz (local.get $unequal)))))
        (else
          (local.set $length (i32.add (local.get $length) (i32.const 32)))
          (br_if $chunks (i32.lt_u (local.get $length) (local.get $limit))))))
    (select (local.get $length) (local.get $limit) (i32.lt_u (local.get $length) (local.get $limit))))

  ;; How many bytes are equal before these addresses, up to the limit.
  (func (export "matchBackward") (param $a i32) (param $b i32) (param $limit i32) (result i32)
    (local $length i32) (local $unequal i32)
    (loop $chunks
      (local.set $length (i32.add (local.get $length) (i32.const 16)))
      (local.set $unequal (i32.xor (i32.const 0xffff) (i8x16.bitmask (i8x16.eq
        (v128.load (i32.sub (local.get $a) (local.get $length)))
        (v128.load (i32.sub (local.get $b) (local.get $length)))))))
      (br_if $chunks (i32.and (i32.eqz (local.get $unequal)) (i32.lt_u (local.get $length) (local.get $limit)))))
    ;; Give back the last chunk, up to its last unequal byte.
    (local.set $length (i32.sub (local.get $length) (i32.sub (i32.const 32) (i32.clz (local.get $unequal)))))
    (select (local.get $length) (local.get $limit) (i32.lt_u (local.get $length) (local.get $limit))))

  (func (export "countLineFeeds") (param $at i32) (param $end i32) (result i32)
    (local $count i32) (local $found i64) (local $lineFeeds v128)
    (local.set $lineFeeds (i8x16.splat (i32.const 10)))
    (loop $blocks
      (local.set $found (i64.or
        (i64.extend_i32_u (i32.or
          (i8x16.bitmask (i8x16.eq (v128.load (local.get $at)) (local.get $lineFeeds)))
          (i32.shl (i8x16.bitmask (i8x16.eq (v128.load offset=16 (local.get $at)) (local.get $lineFeeds))) (i32.const 16))))
        (i64.shl (i64.extend_i32_u (i32.or
          (i8x16.bitmask (i8x16.eq (v128.load offset=32 (local.get $at)) (local.get $lineFeeds)))
          (i32.shl (i8x16.bitmask (i8x16.eq (v128.load offset=48 (local.get $at)) (local.get $lineFeeds))) (i32.const 16))))
          (i64.const 32))))
      (if (i32.le_u (i32.add (local.get $at) (i32.const 64)) (local.get $end))
        (then
          (local.set $count (i32.add (local.get $count) (i32.wrap_i64 (i64.popcnt (local.get $found)))))
          (local.set $at (i32.add (local.get $at) (i32.const 64)))
          (br $blocks))))
    ;; Of the last block, only the bytes before the end count.
    (i32.add (local.get $count) (i32.wrap_i64 (i64.popcnt (i64.and (local.get $found)
      (i64.sub (i64.shl (i64.const 1) (i64.extend_i32_u (i32.sub (local.get $end) (local.get $at)))) (i64.const 1)))))))

  ;; Starts an empty line table.
  (func (export "startTable")
    (param $starts i32) (param $tokens i32) (param $slots i32) (param $slotsSize i32) (param $seed i32)
    (global.set $starts (local.get $starts))
    (global.set $tokens (local.get $tokens))
    (global.set $slots (local.get $slots))
    (global.set $slotMask (i32.sub (local.get $slotsSize) (i32.const 4)))
    (global.set $seed (local.get $seed))
    (global.set $alphabet (i32.const 0))
    (memory.fill (local.get $slots) (i32.const 0) (local.get $slotsSize)))

  ;; Copies the first text's lines, from the expected one on, for as long as the bytes agree. Returns the next line.
  (func $follow (param $line i32) (param $end i32) (param $expected i32) (param $followable i32) (result i32)
    (local $starts i32) (local $tokens i32) (local $at i32) (local $from i32) (local $shift i32) (local $reach i32)
    (local $next i32)
    (local.set $starts (global.get $starts))
    (local.set $tokens (global.get $tokens))
    (local.set $at (i32.load (i32.add (local.get $starts) (local.get $line))))
    (local.set $from (i32.load (i32.add (local.get $starts) (local.get $expected))))
    (local.set $shift (i32.sub (local.get $at) (local.get $from)))
    (local.set $reach (i32.add (local.get $from)
      (call $matchForward (local.get $from) (local.get $at) (i32.sub (local.get $end) (local.get $at)))))
    (block $fewerThanFour
      (loop $fours
        (br_if $fewerThanFour (i32.gt_u (i32.add (local.get $expected) (i32.const 16)) (local.get $followable)))
        (br_if $fewerThanFour (i32.gt_u (i32.load offset=16 (i32.add (local.get $starts) (local.get $expected))) (local.get $reach)))
        (v128.store offset=4 (i32.add (local.get $starts) (local.get $line))
          (i32x4.add (v128.load offset=4 (i32.add (local.get $starts) (local.get $expected))) (i32x4.splat (local.get $shift))))
        (v128.store (i32.add (local.get $tokens) (local.get $line)) (v128.load (i32.add (local.get $tokens) (local.get $expected))))
        (local.set $line (i32.add (local.get $line) (i32.const 16)))
        (local.set $expected (i32.add (local.get $expected) (i32.const 16)))
        (br $fours)))
    (block $none
      (loop $ones
        (br_if $none (i32.ge_u (local.get $expected) (local.get $followable)))
        (local.set $next (i32.load offset=4 (i32.add (local.get $starts) (local.get $expected))))
        (br_if $none (i32.gt_u (local.get $next) (local.get $reach)))
        (i32.store offset=4 (i32.add (local.get $starts) (local.get $line)) (i32.add (local.get $next) (local.get $shift)))
        (i32.store (i32.add (local.get $tokens) (local.get $line)) (i32.load (i32.add (local.get $tokens) (local.get $expected))))
        (local.set $line (i32.add (local.get $line) (i32.const 4)))
        (local.set $expected (i32.add (local.get $expected) (i32.const 4)))
        (br $ones)))
    (local.get $line))

  ;; Finds where the lines before $stop end, and leaves each one's hash in place of its token. Returns the next line.
  ;; A block of 64 bytes holds most lines whole, so the processor seldom has to guess how long one is.
  (func $hashLines (param $line i32) (param $stop i32) (param $end i32) (result i32)
    (local $at i32) (local $length i32) (local $mask i32) (local $mixed i64)
    (local $lineFeeds v128) (local $factor v128) (local $lanes v128)
    (local $chunk0 v128) (local $chunk1 v128) (local $chunk2 v128) (local $chunk3 v128)
    (local.set $lineFeeds (i8x16.splat (i32.const 10)))
    (local.set $factor (i32x4.splat (i32.const 0x9e3779b1)))
    (local.set $at (i32.load (i32.add (global.get $starts) (local.get $line))))
    (loop $lines
      (local.set $lanes (i32x4.splat (global.get $seed)))
      (loop $blocks
        (local.set $chunk0 (v128.load (local.get $at)))
        (local.set $chunk1 (v128.load offset=16 (local.get $at)))
        (local.set $chunk2 (v128.load offset=32 (local.get $at)))
        (local.set $chunk3 (v128.load offset=48 (local.get $at)))
        (local.set $length (i32.wrap_i64 (i64.ctz (i64.or
          (i64.extend_i32_u (i32.or
            (i8x16.bitmask (i8x16.eq (local.get $chunk0) (local.get $lineFeeds)))
            (i32.shl (i8x16.bitmask (i8x16.eq (local.get $chunk1) (local.get $lineFeeds))) (i32.const 16))))
          (i64.shl (i64.extend_i32_u (i32.or
            (i8x16.bitmask (i8x16.eq (local.get $chunk2) (local.get $lineFeeds)))
            (i32.shl (i8x16.bitmask (i8x16.eq (local.get $chunk3) (local.get $lineFeeds))) (i32.const 16))))
            (i64.const 32))))))
        (local.set $mask (i32.sub (i32.const 64) (local.get $length)))
        (local.set $lanes (i32x4.mul (local.get $factor)
          (v128.xor (local.get $lanes) (v128.and (local.get $chunk0) (v128.load (local.get $mask))))))
        (local.set $lanes (v128.xor (local.get $lanes) (i32x4.shr_u (local.get $lanes) (i32.const 15))))
        (local.set $lanes (i32x4.mul (local.get $factor)
          (v128.xor (local.get $lanes) (v128.and (local.get $chunk1) (v128.load offset=16 (local.get $mask))))))
        (local.set $lanes (v128.xor (local.get $lanes) (i32x4.shr_u (local.get $lanes) (i32.const 15))))
        (local.set $lanes (i32x4.mul (local.get $factor)
          (v128.xor (local.get $lanes) (v128.and (local.get $chunk2) (v128.load offset=32 (local.get $mask))))))
        (local.set $lanes (v128.xor (local.get $lanes) (i32x4.shr_u (local.get $lanes) (i32.const 15))))
        (local.set $lanes (i32x4.mul (local.get $factor)
          (v128.xor (local.get $lanes) (v128.and (local.get $chunk3) (v128.load offset=48 (local.get $mask))))))
        (local.set $lanes (v128.xor (local.get $lanes) (i32x4.shr_u (local.get $lanes) (i32.const 15))))
        (local.set $at (i32.add (local.get $at) (local.get $length)))
        (br_if $blocks (i32.eqz (local.get $mask))))
      (local.set $mixed (i64.add
        (i64.rotl (i64.mul (i64x2.extract_lane 0 (local.get $lanes)) (i64.const 0x9e3779b97f4a7c15)) (i64.const 29))
        (i64x2.extract_lane 1 (local.get $lanes))))
      (local.set $mixed (i64.xor (local.get $mixed) (i64.shr_u (local.get $mixed) (i64.const 32))))
      (i32.store (i32.add (global.get $tokens) (local.get $line))
        (i32.wrap_i64 (i64.shr_u (i64.mul (local.get $mixed) (i64.const 0x94d049bb133111eb)) (i64.const 32))))
      (local.set $at (i32.add (local.get $at) (i32.const 1)))
      (local.set $line (i32.add (local.get $line) (i32.const 4)))
      (i32.store (i32.add (global.get $starts) (local.get $line)) (local.get $at))
      (br_if $lines (i32.and (i32.lt_u (local.get $line) (local.get $stop)) (i32.lt_u (local.get $at) (local.get $end)))))
    ;; The line feed after a text is not part of its last line.
    (if (i32.gt_u (local.get $at) (local.get $end))
      (then (i32.store (i32.add (global.get $starts) (local.get $line)) (local.get $end))))
    (local.get $line))

  ;; Reads the slots of hashed lines. Where the table outgrows the processor's cache, they then arrive side by side.
  (func $fetchSlots (param $line i32) (param $stop i32)
    (local $entries i32)
    (loop $lines
      (local.set $entries (i32.or (local.get $entries) (i32.load (i32.add (global.get $slots)
        (i32.and (i32.load (i32.add (global.get $tokens) (local.get $line))) (global.get $slotMask))))))
      (br_if $lines (i32.lt_u (local.tee $line (i32.add (local.get $line) (i32.const 4))) (local.get $stop))))
    (global.set $fetched (local.get $entries)))

  ;; Gives hashed lines their tokens. Returns the successor of the first line that equals the last of them.
  ;; A slot is 0, or holds a line's successor below the high bits of that line's hash.
  (func $internLines (param $line i32) (param $stop i32) (result i32)
    (local $hash i32) (local $slot i32) (local $entry i32) (local $successor i32) (local $token i32)
    (local $at i32) (local $from i32) (local $length i32)
    (loop $lines
      (local.set $hash (i32.load (i32.add (global.get $tokens) (local.get $line))))
      (local.set $slot (i32.sub (local.get $hash) (i32.const 4)))
      (block $known
        (loop $probes
          (local.set $slot (i32.and (i32.add (local.get $slot) (i32.const 4)) (global.get $slotMask)))
          (local.set $entry (i32.load (i32.add (global.get $slots) (local.get $slot))))
          (if (local.get $entry)
            (then
              (br_if $probes (i32.gt_u (i32.xor (local.get $entry) (local.get $hash)) (i32.or (global.get $slotMask) (i32.const 3))))
              (local.set $successor (i32.and (local.get $entry) (global.get $slotMask)))
              (local.set $entry (i32.sub (local.get $successor) (i32.const 4)))
              (local.set $from (i32.load (i32.add (global.get $starts) (local.get $entry))))
              (local.set $at (i32.load (i32.add (global.get $starts) (local.get $line))))
              (local.set $length (i32.sub (i32.load offset=4 (i32.add (global.get $starts) (local.get $line))) (local.get $at)))
              (br_if $probes (i32.ne (local.get $length)
                (i32.sub (i32.load offset=4 (i32.add (global.get $starts) (local.get $entry))) (local.get $from))))
              (br_if $probes (i32.ne (local.get $length) (call $matchForward (local.get $from) (local.get $at) (local.get $length))))
              (local.set $token (i32.load (i32.add (global.get $tokens) (local.get $entry))))
              (br $known))))
        (local.set $successor (i32.add (local.get $line) (i32.const 4)))
        (i32.store (i32.add (global.get $slots) (local.get $slot))
          (i32.or (local.get $successor) (i32.and (local.get $hash) (i32.xor (global.get $slotMask) (i32.const -1)))))
        (local.set $token (global.get $alphabet))
        (global.set $alphabet (i32.add (local.get $token) (i32.const 1))))
      (i32.store (i32.add (global.get $tokens) (local.get $line)) (local.get $token))
      (br_if $lines (i32.lt_u (local.tee $line (i32.add (local.get $line) (i32.const 4))) (local.get $stop))))
    (local.get $successor))

  ;; Adds the lines from $at to $end, as LineTable.add does, and returns the new size of the alphabet. Lines are hashed
  ;; in batches, which grow from one line to 128 while there is little to follow.
  (func (export "addLines") (param $at i32) (param $end i32) (param $line i32) (param $followable i32) (result i32)
    (local $expected i32) (local $batch i32) (local $next i32)
    (i32.store (i32.add (global.get $starts) (local.get $line)) (local.get $at))
    (local.set $batch (i32.const 4))
    (loop $batches
      (if (i32.lt_u (local.get $expected) (local.get $followable))
        (then
          (local.set $next (call $follow (local.get $line) (local.get $end) (local.get $expected) (local.get $followable)))
          (if (i32.gt_u (i32.sub (local.get $next) (local.get $line)) (i32.const 16)) (then (local.set $batch (i32.const 4))))
          (local.set $line (local.get $next))))
      (if (i32.lt_u (i32.load (i32.add (global.get $starts) (local.get $line))) (local.get $end))
        (then
          (local.set $next (call $hashLines (local.get $line) (i32.add (local.get $line) (local.get $batch)) (local.get $end)))
          (call $fetchSlots (local.get $line) (local.get $next))
          (local.set $expected (call $internLines (local.get $line) (local.get $next)))
          (local.set $line (local.get $next))
          (local.set $batch (i32.shl (local.get $batch) (i32.lt_u (local.get $batch) (i32.const 512))))
          (br $batches))))
    (global.get $alphabet)))
