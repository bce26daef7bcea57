// Shell completion scripts, made from the commands themselves. They run nothing when Tab is pressed.

import { type Command, Help } from 'commander';
import { fullName } from './tree.js';

/** What may follow one command. */
interface Node {
  /** Its full name, such as `acs env`. */
  name: string;
  /** Its subcommands, or the values of its argument if it has only a few. */
  words: { word: string; description: string }[];
  flags: { flag: string; description: string }[];
}

function nodesOf(command: Command): Node[] {
  const help = new Help();
  const inner = help.visibleCommands(command).filter((one) => one.parent);
  const choices = command.registeredArguments.flatMap(({ argChoices = [] }) => argChoices);
  const words = [
    ...inner.map((one) => ({ word: one.name(), description: one.description() })),
    ...choices.map((word) => ({ word, description: '' })),
  ];
  const flags = help.visibleOptions(command).map(({ long = '', description }) => ({ flag: long, description }));
  return [{ name: fullName(command), words, flags }, ...inner.flatMap(nodesOf)];
}

/** Shell code that follows the words typed so far, and sets `choices` and `flags` to what may come next. */
function lookUp(nodes: Node[], typed: string): string {
  const cases = nodes.map(({ name, words, flags }) => {
    const [commandList, flagList] = [words.map(({ word }) => word), flags.map(({ flag }) => flag)];
    return `    '${name}') choices='${commandList.join(' ')}' flags='${flagList.join(' ')}' ;;`;
  });
  return `  local command=acs word choices flags
  for word in ${typed}; do
    case "$command $word" in
      ${nodes.map(({ name }) => `'${name}'`).join('|')}) command="$command $word" ;;
    esac
  done
  case "$command" in
${cases.join('\n')}
  esac`;
}

function bash(nodes: Node[]): string {
  return `_acs() {
${lookUp(nodes, `"\${COMP_WORDS[@]:1:COMP_CWORD-1}"`)}
  word=\${COMP_WORDS[COMP_CWORD]}
  [[ $word == -* ]] && choices=$flags
  COMPREPLY=($(compgen -W "$choices" -- "$word"))
}
complete -o default -F _acs acs`;
}

function zsh(nodes: Node[]): string {
  return `#compdef acs
_acs() {
${lookUp(nodes, `"\${(@)words[2,CURRENT-1]}"`)}
  [[ $PREFIX == -* ]] && choices=$flags
  if [[ -n $choices ]]; then compadd -- \${=choices}; else _files; fi
}
if [[ $funcstack[1] == _acs ]]; then _acs "$@"; else compdef _acs acs; fi`;
}

function fish(nodes: Node[]): string {
  const quoted = (text: string): string => `'${text.replace(/['\\]/g, '\\$&')}'`;
  const lines = nodes.flatMap(({ name, words, flags }) => {
    const start = `complete -c acs -n ${quoted(`__acs_is "${name}"`)}`;
    return [
      ...words.map(({ word, description }) => `${start} -f -a ${word} -d ${quoted(description)}`),
      ...flags.map(({ flag, description }) => `${start} -l ${flag.slice(2)} -d ${quoted(description)}`),
    ];
  });
  return `function __acs_is
  set -l command acs
  for word in (commandline -opc)[2..]
    contains -- "$command $word" ${nodes.map(({ name }) => quoted(name)).join(' ')}; and set command "$command $word"
  end
  test "$command" = "$argv[1]"
end
${lines.join('\n')}`;
}

/** The completion script of a shell. */
export function completionScript(program: Command, shell: 'bash' | 'zsh' | 'fish'): string {
  return { bash, zsh, fish }[shell](nodesOf(program));
}
