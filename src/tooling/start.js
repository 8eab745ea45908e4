// `npm start`: builds, then runs the given command, or checks a bundled capture if none is given.
import { spawnSync } from 'node:child_process';
import { resolve } from 'node:path';
import { bundle } from './bundle.js';

const EXAMPLE = ['check', 'traces/boot-cardbus.vcd'];

const given = process.argv.slice(2);
const command = resolve(await bundle('dist'));
// npm moves to the package's root, but the user's paths are relative to where they typed.
const cwd = given.length > 0 ? process.env.INIT_CWD : undefined;
const run = spawnSync(process.execPath, [command, ...(given.length > 0 ? given : EXAMPLE)], { stdio: 'inherit', cwd });
process.exitCode = run.status ?? 2;
