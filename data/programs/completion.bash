# shellcheck shell=bash
# Completion for upsilon and upsilon-cli. Commands, options and choices come from --help.

_upsilon_offer() {
  mapfile -t COMPREPLY < <(compgen -W "$1" -- "$2")
}

_upsilon() {
  local program=${1/#\~\//$HOME/} word=$2 before=$3 help value command=()
  COMPREPLY=()

  if [[ $program == *upsilon-cli ]] && ((COMP_CWORD > 1)); then
    command=("${COMP_WORDS[1]}")
  fi
  help=$(LANGUAGE=en "$program" "${command[@]}" --help 2>/dev/null) || return 0
  # Bash makes three words of --format=json.
  if [[ $before == = ]]; then
    before=${COMP_WORDS[COMP_CWORD - 2]}
  fi
  [[ $word != = ]] || word=
  if [[ $before =~ ^--[a-z-]+$ && $help =~ \ \ $before=([^ ]+) ]]; then
    value=${BASH_REMATCH[1]}
  fi

  if [[ $value =~ ^[a-z]+(\|[a-z]+)+$ ]]; then
    _upsilon_offer "${value//|/ }" "$word"
  elif [[ $value == FOLDER ]]; then
    compopt -o dirnames 2>/dev/null
  elif [[ $value && $value != *FILE* ]]; then
    return 0
  elif [[ ! $value && $word == -* ]]; then
    _upsilon_offer "$(sed -nE 's/^  (-., )?(--[a-z-]+).*/\2/p' <<<"$help")" "$word"
  elif [[ $program == *upsilon-cli ]] && ((COMP_CWORD == 1)); then
    _upsilon_offer "$(sed -nE 's/^  ([a-z]+)  .*/\1/p' <<<"$help")" "$word"
  else
    # A model may have any name, and Bash knows best how to quote one.
    compopt -o default 2>/dev/null
  fi
  return 0
}

complete -F _upsilon upsilon upsilon-cli
