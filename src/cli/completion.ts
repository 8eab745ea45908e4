import { type Command, nameOf } from './command.js';

/** The words that each command's positional argument may be, where it is no file. */
export type Choices = Readonly<Record<string, readonly string[]>>;

function bashCases(command: Command, choices: Choices): string[] {
  const name = nameOf(command);
  const options = Object.entries(command.options);
  const valued = options.filter(([, { type }]) => type !== 'boolean');
  return [
    ...valued.map(([option, { suggests = [] }]) => `"${name} --${option} "*) words="${suggests.join(' ')}" ;;`),
    `"${name} "*" -") words="${[...options.map(([option]) => `--${option}`), '--help'].join(' ')}" ;;`,
    ...(choices[name] ? [`"${name} "*) words="${choices[name].join(' ')}" ;;`] : []),
  ];
}

/** Where it offers nothing, the shell offers file names. */
const bash = (commands: readonly Command[], choices: Choices): string => `_buslint() {
  local current="\${COMP_WORDS[COMP_CWORD]}" words=""
  if [ "$COMP_CWORD" = 1 ]; then
    words="${commands.map(nameOf).join(' ')} --help --version"
  else
    case "\${COMP_WORDS[1]} \${COMP_WORDS[COMP_CWORD-1]} \${current:0:1}" in
      ${commands.flatMap((command) => bashCases(command, choices)).join('\n      ')}
    esac
  fi
  COMPREPLY=($(compgen -W "$words" -- "$current"))
}
complete -o default -F _buslint buslint
`;

const zsh = (commands: readonly Command[], choices: Choices): string =>
  `(( $+functions[compdef] )) || { autoload -U compinit && compinit }\nautoload -U +X bashcompinit && bashcompinit\n${bash(commands, choices)}`;

export const SCRIPTS = { bash, zsh };
