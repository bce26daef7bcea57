import { Argument, type Command } from 'commander';
import { print } from '../terminal/print.js';

/** Adds `acs completion`. */
export function completion(program: Command): void {
  program
    .command('completion')
    .description(
      "print a script that completes commands and options in a shell; load it from the shell's start-up file",
    )
    .addArgument(new Argument('<shell>').choices(['bash', 'zsh', 'fish']))
    .action(async (shell: 'bash' | 'zsh' | 'fish') =>
      print((await import('../help/completion.js')).completionScript(program, shell)),
    );
}
