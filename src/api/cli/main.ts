#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { InputError, messageOf } from '../../core/errors.js';
import { sendNotesTo } from '../../core/notes.js';
import { exitWith, printError, printNote, writeOut } from './output.js';

// Each command is loaded only if it is needed, and loads the engine only when it runs, so that start-up stays short.
const COMMANDS = [
  'list',
  'check',
  'eval',
  'member',
  'replay',
  'verify',
  'search',
  'tune',
  'merge',
  'gap',
  'optimal',
  'hardest',
  'claims',
  'round',
  'family',
  'function',
  'compare',
  'new',
  'report',
  'export',
];

const { version, description } = JSON.parse(readFileSync(new URL('../../../package.json', import.meta.url), 'utf8'));
const program = new Command('crs-check')
  .description(`${description}.`)
  .version(version)
  .exitOverride()
  .configureOutput({
    writeOut,
    outputError: (message) =>
      printError(
        message
          .replace(/^error: /, '')
          .trim()
          .replaceAll('\n', ' '),
      ),
  })
  .addHelpText(
    'after',
    '\nExit codes: 0 passed, 1 refuted, 2 bad usage or input, 3 undecided.\n\nExamples:\n  crs-check check algorithm-7 --claim 0.3\n  crs-check new my-scheme && crs-check check my-scheme.ts',
  );

function fail(error: unknown): void {
  if (error instanceof CommanderError) exitWith(error.exitCode === 0 ? 'passed' : 'badInput');
  else if (error instanceof InputError) {
    printError(error.message);
    exitWith('badInput');
  } else {
    // Node would exit with 1, which reads as "refuted".
    const isExpected = error instanceof Error && ['OutOfTime', 'SolverUnavailable'].includes(error.name);
    printError(isExpected ? error.message : `there is no verdict, as the run broke down: ${messageOf(error)}`);
    if (process.env.CRS_CHECK_DEBUG) console.error(error);
    exitWith('undecided');
  }
}

sendNotesTo(printNote);

process.on('uncaughtException', (error) =>
  fail(new Error(`an error was thrown outside any call: ${messageOf(error)}`, { cause: error })),
);

try {
  const needed = COMMANDS.includes(process.argv[2]) ? [process.argv[2]] : COMMANDS;
  for (const { register } of await Promise.all(needed.map((name) => import(`./commands/${name}.js`))))
    register(program);
  await program.parseAsync();
} catch (error) {
  fail(error);
}
