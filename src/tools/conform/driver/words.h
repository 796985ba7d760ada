// What the C++ files of the driver share. Each answers the questions that start with its own word.
#include <cstdint>
#include <cstdlib>
#include <cstring>
#include <sstream>
#include <string>
#include <vector>

using std::string;

// The words of one question.
struct Words : std::istringstream {
  using std::istringstream::basic_istringstream;
  string word() {
    string text;
    *this >> text;
    return text;
  }
  double real() { return strtod(word().c_str(), nullptr); }
  long whole() { return strtoul(word().c_str(), nullptr, 10); }
  // A count, and then so many words.
  std::vector<string> list() {
    std::vector<string> all(whole());
    for (auto &one : all) one = word();
    return all;
  }
  // A text is written as x and its bytes in hex.
  string text() {
    string digits = word(), bytes;
    for (size_t i = 1; i < digits.size(); i += 2) bytes += (char)stoi(digits.substr(i, 2), nullptr, 16);
    return bytes;
  }
};

inline string inHex(const string &bytes) {
  string digits = "x";
  for (unsigned char byte : bytes) digits += {"0123456789abcdef"[byte >> 4], "0123456789abcdef"[byte & 15]};
  return digits;
}

// A hash of all the bits of some doubles, as `Hash` in cases/words.ts has it.
struct Hash {
  uint32_t sum = 0;
  void add(double value) {
    uint64_t bits = 1;
    if (value == value) memcpy(&bits, &value, 8);
    for (uint32_t word : {(uint32_t)(bits >> 32), (uint32_t)bits})
      sum = ((sum ^ word) + (sum >> 15)) * 0x9e3779b1;
  }
};

// Gives a file's `answer` to driver.c.
#define ANSWERS(name) \
  extern "C" const char *answer_##name(const char *line) { \
    static string kept; \
    Words question(line); \
    return (kept = answer(question)).c_str(); \
  }
