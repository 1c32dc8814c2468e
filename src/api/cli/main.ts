#!/usr/bin/env node
import { readFileSync } from 'node:fs';
import { Command, CommanderError } from 'commander';
import { InputError, messageOf } from '../../core/errors.js';
import { sendNotesTo } from '../../core/notes.js';
import { exitWith, printError, printNote, writeOut } from './output.js';

/** The commands, under the headings of the help. */
const JOBS = {
  'Commands:\n\nTest a scheme:': ['new', 'list', 'check', 'eval', 'search', 'merge', 'replay', 'verify'],
  'Find the best constant:': ['tune', 'compare'],
  'Show that nothing does better:': ['optimal', 'hardest', 'gap'],
  'Put it in a paper:': ['export', 'report'],
  'Round an instance:': ['round', 'member', 'family'],
  'Audit the thesis, or claims of your own:': ['claims', 'function'],
};
const COMMANDS = Object.values(JOBS).flat();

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
  // Only the command that is asked for is loaded, so that start-up stays short.
  const needed = COMMANDS.includes(process.argv[2]) ? [process.argv[2]] : COMMANDS;
  const modules = await Promise.all(needed.map((name) => import(`./commands/${name}.js`)));
  for (const [heading, names] of Object.entries(JOBS)) {
    program.commandsGroup(heading);
    for (const [place, name] of needed.entries()) if (names.includes(name)) modules[place].register(program);
  }
  program.commandsGroup('Help:').helpCommand('help [command]', "show a command's options, with examples");
  await program.parseAsync();
} catch (error) {
  fail(error);
}
