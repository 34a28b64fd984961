import { compressionScenario } from '../harness/everyday.js';

export default compressionScenario('br');
