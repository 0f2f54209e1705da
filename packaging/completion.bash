# Bash completion for ipmbench. Every word comes from the program, so a program with methods of its own
# completes those too: complete -o default -F _ipmbench my_ipmbench

_ipmbench_names() {
  local kind
  for kind in "${@:2}"; do "$1" list "$kind" 2>/dev/null | sed -n 's/^\([^ ][^ ]*\).*/\1/p'; done
}

_ipmbench() {
  local program=$1 word=$2 before=$3 command=${COMP_WORDS[1]} words='' listed=''
  if [ "$COMP_CWORD" = 1 ]; then
    words="--help --version $("$program" --help | sed -n 's/^  \([a-z][a-z]*\) .*/\1/p')"
  elif [[ $word == -* ]]; then
    words=$("$program" "$command" --help 2>/dev/null | sed -n 's/^  \(--[a-z-]*\).*/\1/p')
  else
    case $command:$before in
      *:--method) words=$(_ipmbench_names "$program" methods) ;;
      *:--methods | *:--reference)
        words=$(_ipmbench_names "$program" methods peers)
        [[ $word != *,* ]] || listed=${word%,*},
        ;;
      *:--suite | fetch:[a-z]*) words=$(_ipmbench_names "$program" suites) ;;
      generate:generate) words=$(_ipmbench_names "$program" generators) ;;
      list:list) words=$("$program" list --help | sed -n '1s/.* list \([^ ]*\).*/\1/p' | tr '|' ' ') ;;
    esac
  fi
  mapfile -t COMPREPLY < <(compgen -P "$listed" -W "$words" -- "${word#"$listed"}")
}

complete -o default -F _ipmbench ipmbench
