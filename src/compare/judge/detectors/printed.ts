/** A number that the port would have printed right, but for its last operation on it. */
import { roundsTo, tokensOf } from '../../run/printed.js';
import { both } from '../../run/sides.js';
import { type Detector, printingScene } from '../finding.js';
import { showStep, showValue } from '../operations.js';
import { isTelling } from '../values.js';

/** The last step that took a double which C printed on the line, and gave the number that the port has in its place. */
export const lastOperation: Detector = (evidence) => {
  const { difference, recording, earlySteps } = evidence;
  const { c, port } = both((side) => tokensOf(difference?.spots[side].text ?? ''));
  const at = c.findIndex(({ text }, i) => text !== port[i]?.text);
  const exact = port[at] && recording.formatted.c.findLast((value) => roundsTo(value, c[at]));
  if (exact === undefined || !isTelling(exact)) return [];
  const step = earlySteps.findLast(
    ({ site, operands, result }) =>
      !evidence.callsOwn(site) &&
      operands.includes(exact) &&
      result !== undefined &&
      roundsTo(Number(result), port[at]),
  );
  if (step === undefined) return [];
  return [
    {
      cause: 'arithmetic',
      isSure: false,
      weight: 'strong',
      message: `C printed ${showValue(exact)} as it is, and the port's ${showStep(step)} made ${showValue(step.result as number)} of it`,
      advice:
        'See whether C has this operation at all. It cuts a fraction off only where it makes an integer.',
      draw: step.draws,
      scenes: [
        { title: 'the operation', places: { c: printingScene(evidence).places.c, port: [step.site] } },
      ],
    },
  ];
};
