/* Merges the files on stdin with libgit2. Each is a 32-bit length and its bytes, in threes: base, ours, theirs.
   Writes the results in the same form, conflicts as empty, and then the seconds spent merging, as a double. */
#include <git2.h>
#include <stdint.h>
#include <stdio.h>
#include <stdlib.h>
#include <time.h>

static double now(void) {
  struct timespec time;
  clock_gettime(CLOCK_MONOTONIC, &time);
  return time.tv_sec + time.tv_nsec * 1e-9;
}

static int read_version(git_merge_file_input *version) {
  uint32_t length;
  git_merge_file_input_init(version, GIT_MERGE_FILE_INPUT_VERSION);
  if (fread(&length, sizeof length, 1, stdin) != 1) return 0;
  version->ptr = malloc(length + 1);
  version->size = fread((char *)version->ptr, 1, length, stdin);
  return version->size == length;
}

int main(void) {
  git_merge_file_input base, ours, theirs;
  double seconds = 0;
  git_libgit2_init();
  while (read_version(&base) && read_version(&ours) && read_version(&theirs)) {
    git_merge_file_result merged;
    double start = now();
    if (git_merge_file(&merged, &base, &ours, &theirs, NULL) != 0) return 1;
    seconds += now() - start;
    uint32_t length = merged.automergeable ? merged.len : 0;
    fwrite(&length, sizeof length, 1, stdout);
    fwrite(merged.ptr, 1, length, stdout);
    git_merge_file_result_free(&merged);
    free((char *)base.ptr);
    free((char *)ours.ptr);
    free((char *)theirs.ptr);
  }
  fwrite(&seconds, sizeof seconds, 1, stdout);
  return 0;
}
