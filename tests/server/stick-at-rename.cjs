// Preloaded into a daemon, to hold open the one moment at which a temporary file exists.
const fs = require('node:fs');

const daemon = process.ppid;
const { renameSync } = fs;
fs.renameSync = (from, to) => {
  while (to.endsWith('stuck.pod')) {
    Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, 100);
    // So that no stuck worker outlives its test.
    if (process.ppid !== daemon) process.kill(process.pid, 'SIGKILL');
  }
  renameSync(from, to);
};
require('node:module').syncBuiltinESMExports();
