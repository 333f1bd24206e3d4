;; The routines of ../scan.ts and line-table.ts, sixteen bytes at a time. `npm run build` turns this into kernel.ts.
;; Positions are addresses in the memory. Every text has a line feed after it, and may be read 16 bytes past either end.
(module
  (import "host" "memory" (memory 1))

  ;; How many bytes are equal from these addresses on, up to the limit.
  (func $matchForward (export "matchForward") (param $a i32) (param $b i32) (param $limit i32) (result i32)
    (local $length i32) (local $unequal i32)
    (loop $chunks
      (local.set $unequal (i32.xor (i32.const 0xffff) (i8x16.bitmask (i8x16.eq
        (v128.load (i32.add (local.get $a) (local.get $length)))
        (v128.load (i32.add (local.get $b) (local.get $length)))))))
      (if (local.get $unequal)
        (then (local.set $length (i32.add (local.get $length) (i32.ctz (local.get $unequal)))))
        (else
          (local.set $length (i32.add (local.get $length) (i32.const 16)))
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
    (local $count i32) (local $found i32)
    (loop $chunks
      (local.set $found (i8x16.bitmask (i8x16.eq (v128.load (local.get $at)) (i8x16.splat (i32.const 10)))))
      (if (i32.lt_u (i32.add (local.get $at) (i32.const 16)) (local.get $end))
        (then
          (local.set $count (i32.add (local.get $count) (i32.popcnt (local.get $found))))
          (local.set $at (i32.add (local.get $at) (i32.const 16)))
          (br $chunks))))
    ;; Of the last chunk, only the bytes before the end count.
    (i32.add (local.get $count) (i32.popcnt (i32.and (local.get $found)
      (i32.sub (i32.shl (i32.const 1) (i32.sub (local.get $end) (local.get $at))) (i32.const 1))))))

  ;; Adds the lines from $at to $end, as LineTable.add does, and returns the new size of the alphabet.
  ;; A line is named by its number times four: its offset in the arrays at $starts and at $tokens.
  (func (export "addLines")
    (param $at i32) (param $end i32) (param $line i32) (param $followable i32) (param $alphabet i32)
    (param $starts i32) (param $tokens i32) (param $slots i32) (param $slotMask i32) (param $seed i32)
    (result i32)
    (local $expected i32) (local $from i32) (local $shift i32) (local $reach i32)
    (local $next i32) (local $found i32) (local $chunk v128) (local $lanes v128) (local $mixed i64) (local $hash i32)
    (local $slot i32) (local $entry i32) (local $length i32) (local $token i32)
    (loop $lines
      ;; Copy the first text's tokens, from the expected line on, for as long as the bytes agree.
      (if (i32.lt_u (local.get $expected) (local.get $followable))
        (then
          (local.set $from (i32.load (i32.add (local.get $starts) (local.get $expected))))
          (local.set $shift (i32.sub (local.get $at) (local.get $from)))
          (local.set $reach (i32.add (local.get $from)
            (call $matchForward (local.get $from) (local.get $at) (i32.sub (local.get $end) (local.get $at)))))
          (block $stop
            (loop $copies
              (local.set $next (i32.load offset=4 (i32.add (local.get $starts) (local.get $expected))))
              (br_if $stop (i32.gt_u (local.get $next) (local.get $reach)))
              (i32.store (i32.add (local.get $starts) (local.get $line)) (local.get $at))
              (i32.store (i32.add (local.get $tokens) (local.get $line))
                (i32.load (i32.add (local.get $tokens) (local.get $expected))))
              (local.set $at (i32.add (local.get $next) (local.get $shift)))
              (local.set $line (i32.add (local.get $line) (i32.const 4)))
              (local.set $expected (i32.add (local.get $expected) (i32.const 4)))
              (br_if $copies (i32.lt_u (local.get $expected) (local.get $followable)))))))
      (i32.store (i32.add (local.get $starts) (local.get $line)) (local.get $at))
      (if (i32.eq (local.get $at) (local.get $end)) (then (return (local.get $alphabet))))

      ;; Find the end of the line and hash it, in one pass.
      (local.set $next (local.get $at))
      (local.set $lanes (i32x4.splat (local.get $seed)))
      (loop $chunks
        (local.set $chunk (v128.load (local.get $next)))
        (local.set $found (i8x16.bitmask (i8x16.eq (local.get $chunk) (i8x16.splat (i32.const 10)))))
        (if (i32.eqz (local.get $found))
          (then
            (local.set $lanes (i32x4.mul (v128.xor (local.get $lanes) (local.get $chunk)) (i32x4.splat (i32.const 0x9e3779b1))))
            (local.set $lanes (v128.xor (local.get $lanes) (i32x4.shr_u (local.get $lanes) (i32.const 15))))
            (local.set $next (i32.add (local.get $next) (i32.const 16)))
            (br $chunks))))
      (local.set $found (i32.ctz (local.get $found)))
      (local.set $lanes (v128.xor (local.get $lanes) (v128.and (local.get $chunk)
        (i8x16.lt_s (v128.const i8x16 0 1 2 3 4 5 6 7 8 9 10 11 12 13 14 15) (i8x16.splat (local.get $found))))))
      (local.set $mixed (i64.add
        (i64.rotl (i64.mul (i64x2.extract_lane 0 (local.get $lanes)) (i64.const 0x9e3779b97f4a7c15)) (i64.const 29))
        (i64.mul (i64x2.extract_lane 1 (local.get $lanes)) (i64.const 0xbf58476d1ce4e5b9))))
      (local.set $mixed (i64.xor (local.get $mixed) (i64.shr_u (local.get $mixed) (i64.const 32))))
      (local.set $hash (i32.wrap_i64 (i64.shr_u (i64.mul (local.get $mixed) (i64.const 0x94d049bb133111eb)) (i64.const 32))))
      (local.set $next (i32.add (local.get $next) (local.get $found)))
      (local.set $next (i32.add (local.get $next) (i32.lt_u (local.get $next) (local.get $end))))
      (local.set $length (i32.sub (local.get $next) (local.get $at)))

      ;; Look for an earlier line with the same bytes. A slot holds that line's successor below its hash's high bits.
      (local.set $slot (local.get $hash))
      (block $known
        (loop $probes
          (local.set $slot (i32.and (i32.add (local.get $slot) (i32.const 4)) (local.get $slotMask)))
          (local.set $entry (i32.load (i32.add (local.get $slots) (local.get $slot))))
          (if (local.get $entry)
            (then
              (br_if $probes (i32.gt_u (i32.xor (local.get $entry) (local.get $hash)) (i32.or (local.get $slotMask) (i32.const 3))))
              (local.set $expected (i32.and (local.get $entry) (local.get $slotMask)))
              (local.set $entry (i32.sub (local.get $expected) (i32.const 4)))
              (local.set $from (i32.load (i32.add (local.get $starts) (local.get $entry))))
              (br_if $probes (i32.ne (local.get $length)
                (i32.sub (i32.load (i32.add (local.get $starts) (local.get $expected))) (local.get $from))))
              (br_if $probes (i32.ne (local.get $length) (call $matchForward (local.get $from) (local.get $at) (local.get $length))))
              (local.set $token (i32.load (i32.add (local.get $tokens) (local.get $entry))))
              (br $known))))
        (local.set $expected (i32.add (local.get $line) (i32.const 4)))
        (i32.store (i32.add (local.get $slots) (local.get $slot))
          (i32.or (local.get $expected) (i32.and (local.get $hash) (i32.xor (local.get $slotMask) (i32.const -1)))))
        (local.set $token (local.get $alphabet))
        (local.set $alphabet (i32.add (local.get $alphabet) (i32.const 1))))

      (i32.store (i32.add (local.get $tokens) (local.get $line)) (local.get $token))
      (local.set $line (i32.add (local.get $line) (i32.const 4)))
      (local.set $at (local.get $next))
      (br $lines))
    (unreachable)))
