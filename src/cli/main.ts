#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { InputError } from '../errors.js';
import { EXIT, printError } from './output.js';

// Each command is loaded only if it is needed, and loads the engine only when it runs, so that start-up stays short.
const COMMANDS = [
  'list',
  'check',
  'eval',
  'member',
  'replay',
  'verify',
  'search',
  'merge',
  'gap',
  'optimal',
  'claims',
  'round',
  'family',
  'function',
  'compare',
  'new',
  'report',
  'export',
];

const { version, description } = JSON.parse(readFileSync(new URL('../../package.json', import.meta.url), 'utf8'));
const program = new Command('crs-check')
  .description(`${description}.`)
  .version(version)
  .exitOverride()
  .configureOutput({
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

const needed = COMMANDS.includes(process.argv[2]) ? [process.argv[2]] : COMMANDS;
for (const { register } of await Promise.all(needed.map((name) => import(`./commands/${name}.js`)))) register(program);

try {
  await program.parseAsync();
} catch (error) {
  if (error instanceof CommanderError) process.exitCode = error.exitCode === 0 ? 0 : EXIT.badInput;
  else if (error instanceof InputError) {
    printError(error.message);
    process.exitCode = EXIT.badInput;
  } else {
    // Node would exit with 1, which reads as "refuted".
    printError(`internal error, so there is no verdict: ${error instanceof Error ? error.message : error}`);
    console.error(error);
    process.exitCode = EXIT.undecided;
  }
}
