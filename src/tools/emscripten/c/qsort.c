/* The merge sort of core/merge-sort.ts, in C so that no comparison has to cross into JavaScript. */
typedef int Compare(const void *, const void *);
typedef int CompareWith(const void *, const void *, void *);
typedef struct {
  size_t size;
  Compare *plain;
  CompareWith *with;
  void *context;
  char *scratch;
} Sorting;

static void merge_sort(const Sorting *sorting, char *items, size_t count) {
  if (count < 2) return;
  size_t size = sorting->size;
  char *middle = items + count / 2 * size, *end = items + count * size;
  merge_sort(sorting, items, count / 2);
  merge_sort(sorting, middle, count - count / 2);
  char *left = items, *right = middle, *out = sorting->scratch;
  for (; left < middle && right < end; out += size) {
    int is_after =
        (sorting->plain ? sorting->plain(left, right) : sorting->with(left, right, sorting->context)) > 0;
    const char *taken = is_after ? right : left;
    /* A copy of a constant size is one instruction. */
    if (size == 8) memcpy(out, taken, 8);
    else if (size == 4) memcpy(out, taken, 4);
    else memcpy(out, taken, size);
    if (is_after) right += size;
    else left += size;
  }
  memcpy(out, left, middle - left);
  memcpy(items, sorting->scratch, right - items);
}

static void sort(Sorting sorting, void *items, size_t count) {
  char room[1024];
  size_t bytes = count * sorting.size;
  sorting.scratch = bytes <= sizeof room ? room : malloc(bytes);
  /* Another method would leave equal items in another order. */
  if (!sorting.scratch) abort();
  merge_sort(&sorting, items, count);
  if (sorting.scratch != room) free(sorting.scratch);
}

WEAK void qsort(void *items, size_t count, size_t size, Compare *compare) {
  sort((Sorting){size, .plain = compare}, items, count);
}

WEAK void qsort_r(void *items, size_t count, size_t size, CompareWith *compare, void *context) {
  sort((Sorting){size, .with = compare, .context = context}, items, count);
}
