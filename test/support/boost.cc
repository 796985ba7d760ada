// ENGINE SEED STRIDE: three values after Boost's discard, which jumps.
#include <boost/random/mersenne_twister.hpp>

#include "words.h"

template <class Engine>
string jumped(Words& question) {
  Engine gen(question.whole());
  gen.discard(question.whole());
  string values;
  for (int i = 0; i < 3; i++) values += std::to_string(gen()) + " ";
  return values;
}

static string answer(Words& question) {
  return question.word() == "mt19937" ? jumped<boost::mt19937>(question) : jumped<boost::mt19937_64>(question);
}

ANSWERS(random)
