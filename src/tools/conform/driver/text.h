/* The calls of driver.c that print, read and sort. */

static char format[ROOM], text[ROOM], printed[ROOM];

/* FORMAT STARS... TYPE VALUE, where the stars are as many ints as the format has. */
static void print(void) {
  int stars[2], count = 0, length = 0;
  bytes(format);
  for (const char *at = format; (at = strchr(at, '*')) && count < 2; at++) stars[count++] = whole();
  const char *type = word();
#define PRINT(...) CALL(snprintf)(printed, ROOM, format, __VA_ARGS__)
#define PRINT_AS(wanted, value) \
  if (!strcmp(type, wanted)) \
  length = count == 0 ? PRINT(value) : count == 1 ? PRINT(stars[0], value) : PRINT(stars[0], stars[1], value)
  PRINT_AS("int", (int)whole());
  PRINT_AS("long", (long long)whole());
  PRINT_AS("double", real());
  PRINT_AS("text", (bytes(text), text));
  say_whole(length), say_bytes(printed, length < 0 || length >= ROOM ? 0 : length);
}

/* TEXT FORMAT TYPES..., with the type of each conversion that is kept. */
static void scan(void) {
  static union {
    int8_t i8;
    uint8_t u8;
    int16_t i16;
    uint16_t u16;
    int32_t i32;
    uint32_t u32;
    int64_t i64;
    unsigned long long u64;
    float f32;
    double f64;
    char text[ROOM];
  } cells[3];
  bytes(text), bytes(format);
  memset(cells, 0, sizeof cells);
  const int count = CALL(sscanf)(text, format, cells, cells + 1, cells + 2);
  say_whole(count);
  for (int i = 0; i < count && i < 3; i++) {
    const char *type = word();
#define SAY_AS(member, say) \
  if (!strcmp(type, #member)) say(cells[i].member)
    SAY_AS(i8, say_whole);
    SAY_AS(u8, say_whole);
    SAY_AS(i16, say_whole);
    SAY_AS(u16, say_whole);
    SAY_AS(i32, say_whole);
    SAY_AS(u32, say_whole);
    SAY_AS(i64, say_whole);
    SAY_AS(f32, say_real);
    SAY_AS(f64, say_real);
    if (!strcmp(type, "u64")) append(" %llu", cells[i].u64);
    if (!strcmp(type, "text")) say_bytes(cells[i].text, strlen(cells[i].text));
  }
}

static int comparator;

/* Says each pair that it is asked about. Only the first is a true order. */
static int compare(const void *left_item, const void *right_item) {
  const int a = *(const int *)left_item, b = *(const int *)right_item;
  append(" %d,%d", a, b);
  if (comparator == 0) return (a / 10 > b / 10) - (a / 10 < b / 10);
  if (comparator == 1) return a > b;
  if (comparator == 2) return a % 7 < b % 7 ? -1 : 1;
  return comparator == 3 ? (int)(a / 1e9 - b / 1e9) : (int)((unsigned)a - (unsigned)b);
}

/* COMPARATOR COUNT ITEMS... */
static void sort(void) {
  int items[256];
  comparator = whole();
  const size_t count = whole() % 256;
  for (size_t i = 0; i < count; i++) items[i] = whole();
  CALL(qsort)(items, count, sizeof *items, compare);
  for (size_t i = 0; i < count; i++) say_whole(items[i]);
}

/* Gives 0 if the name is not one of these. */
static int call_text(const char *name) {
  char *end = NULL;
  if (!strcmp(name, "snprintf")) return print(), 1;
  if (!strcmp(name, "sscanf")) return scan(), 1;
  if (!strcmp(name, "qsort")) return sort(), 1;
  bytes(text);
  if (!strcmp(name, "strtol")) say_whole(CALL(strtol)(text, &end, whole()));
  else if (!strcmp(name, "strtoul")) append(" %lu", CALL(strtoul)(text, &end, whole()));
  else if (!strcmp(name, "strtod")) say_real(CALL(strtod)(text, &end));
  else if (!strcmp(name, "strtof")) say_real(CALL(strtof)(text, &end));
  else if (!strcmp(name, "atoi")) say_whole(CALL(atoi)(text));
  else if (!strcmp(name, "atol")) say_whole(CALL(atol)(text));
  else if (!strcmp(name, "atof")) say_real(CALL(atof)(text));
  else return 0;
  if (end) say_whole(end - text);
  return 1;
}
