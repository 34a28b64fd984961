export { builtPackage } from './built-package.ts';
export { launchChromium, needsChromium } from './chromium.ts';
export { runTureen, spawnTureen, startTureen, whenListening } from './command.ts';
export { curl, needsCurl } from './curl.ts';
export { runProcess, startProcess } from './processes.ts';
export { describeWith, sharedData, systemProgram } from './requirements.ts';
export { tempFolder } from './temp-folder.ts';
