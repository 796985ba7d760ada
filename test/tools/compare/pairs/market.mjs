import { exp, log, tanh } from 'glibc-random/math';
import * as std from 'glibc-random/std';

const engine = new std.mt19937(314);
const unit = new std.uniform_real_distribution(0, 1);
const shock = new std.normal_distribution(0, 0.02);
const anyone = new std.uniform_int_distribution(0, 79);

const BUY_FEE = 1.002;
const SELL_FEE = 0.998;

class Trader {
  holding = 10;

  constructor() {
    this.money = 900 + 250 * unit.draw(engine);
    this.boldness = 0.2 + 1.7 * unit.draw(engine);
    this.followsTrend = unit.draw(engine) < 0.35;
  }

  worth(price) {
    return this.money + this.holding * price;
  }

  order({ price, value, momentum }) {
    const belief = this.followsTrend ? 14 * momentum : log(value / price);
    const wish = this.boldness * tanh(3.5 * belief);
    const whim = 0.3 * (unit.draw(engine) - 0.5);
    const amount = wish + whim;
    return amount * price > this.money ? this.money / price : amount;
  }

  settle(amount, price) {
    this.money -= amount * price * (amount > 0 ? BUY_FEE : SELL_FEE);
    this.holding += amount;
  }
}

const crowd = Array.from({ length: 80 }, () => new Trader());
const state = { price: 100, value: 100, momentum: 0, variance: 0 };

function session() {
  let demand = 0;
  for (let turn = 0; turn < 30; turn++) {
    const trader = crowd[anyone.draw(engine)];
    const amount = trader.order(state);
    trader.settle(amount, state.price);
    demand += amount;
  }
  return demand;
}

function clear(demand) {
  const damping = Math.sqrt(1 + 0.01 * demand * demand);
  const change = (0.004 * demand) / damping;
  state.price *= 1 + change;
  state.momentum = 0.85 * state.momentum + 0.15 * change;
  state.variance += change * change;
}

function imitate() {
  std.sort(crowd, (one, other) => one.worth(state.price) > other.worth(state.price));
  for (let loser = 0; loser < 8; loser++) {
    const model = crowd[Math.trunc(loser / 2)];
    crowd[72 + loser].followsTrend = model.followsTrend;
  }
}

for (let date = 1; date <= 400; date++) {
  state.value *= exp(shock.draw(engine));
  clear(session());
  if (date % 40 === 0) {
    imitate();
    const volatility = Math.sqrt(state.variance / date);
    std.cout.print(std.setw(4), std.int(date), std.setprecision(15), ' ', state.price, ' ', crowd[0].money, ' ', volatility, '\n');
  }
}
