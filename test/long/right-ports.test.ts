import { testRightPorts } from '../support/right-ports.js';
import { stage, TUNED, UNSEEN } from '../support/slips.js';

testRightPorts({ ...TUNED, ...UNSEEN }, stage());
