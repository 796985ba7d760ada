// "print", and pairs of a kind and a value: the text. "read", a text, and reads: each result, and eof() after
// it.
#include <iomanip>

#include "words.h"

using namespace std;

static string print(Words &question) {
  ostringstream out;
  for (string kind; !(kind = question.word()).empty();) {
    if (kind == "double") out << question.real();
    else if (kind == "int") out << (int)question.whole();
    else if (kind == "unsigned") out << (unsigned)question.whole();
    else if (kind == "long") out << question.whole();
    else if (kind == "unsignedLong") out << (unsigned long)question.whole();
    else if (kind == "bool") out << (bool)question.whole();
    else if (kind == "text") out << question.text();
    else if (kind == "to_string") out << to_string(question.real());
    else if (kind == "setw") out << setw(question.whole());
    else if (kind == "setprecision") out << setprecision(question.whole());
    else if (kind == "setfill") out << setfill(question.text()[0]);
    else {
      const string name = question.word();
#define TRY(manipulator) \
  if (name == #manipulator) out << manipulator
      TRY(endl);
      TRY(flush);
      TRY(fixed);
      TRY(scientific);
      TRY(defaultfloat);
      TRY(showpoint);
      TRY(noshowpoint);
      TRY(showpos);
      TRY(noshowpos);
      TRY(uppercase);
      TRY(nouppercase);
      TRY(boolalpha);
      TRY(noboolalpha);
      TRY(left);
      TRY(right);
      TRY(internal);
      TRY(hex);
      TRY(oct);
      TRY(dec);
    }
  }
  return inHex(out.str());
}

static string read(Words &question) {
  istringstream in(question.text());
  string results;
  for (string kind; !(kind = question.word()).empty();) {
    Hash hash;
    string text;
    const auto number = [&](auto value) { in >> value, hash.add(value), text = to_string(hash.sum); };
    if (kind == "clear") in.clear();
    if (kind == "readInt") number(0);
    if (kind == "readFloat") number(0.0f);
    if (kind == "readDouble") number(0.0);
    if (long value = 0; kind == "readLong") in >> value, text = to_string(value);
    if (kind == "readWord") in >> text, text = inHex(text);
    if (kind == "getline") getline(in, text), text = inHex(text);
    results += (in.fail() ? "null" : text) + (in.eof() ? "$ " : " ");
  }
  return results;
}

static string answer(Words &question) {
  return question.word() == "print" ? print(question) : read(question);
}

ANSWERS(streams)
