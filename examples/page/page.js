// Starts a new worker for each run, and shows what it prints.
const find = (selector) => document.querySelector(selector);
let worker;
let isPlotDue = false;

function plot() {
  isPlotDue = false;
  const rows = (find('pre').textContent.match(/^[\d. ]+$/gm) ?? []).map((line) =>
    line.trim().split(/ +/).map(Number),
  );
  const top = Math.max(0, ...rows.flatMap((row) => row.slice(1)));
  find('#top').textContent = top;
  for (const [i, line] of document.querySelectorAll('polyline').entries())
    line.setAttribute(
      'points',
      rows.map((row) => `${20 * row[0]},${240 - (236 * row[i + 1]) / top}`).join(' '),
    );
}

function show({ data: { text = '', ending } }) {
  find('pre').append(text);
  if (ending !== undefined) find('output').value = ending;
  if (!isPlotDue) requestAnimationFrame(plot);
  isPlotDue = true;
}

find('form').addEventListener('submit', (event) => {
  event.preventDefault();
  worker?.terminate();
  find('pre').textContent = '';
  find('output').value = 'running';
  worker = new Worker(new URL('./worker.js', import.meta.url), { type: 'module' });
  worker.onmessage = show;
  worker.postMessage(find('input').value);
});
