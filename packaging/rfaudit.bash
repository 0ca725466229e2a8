# Bash completion for rfaudit. It needs nothing from the bash-completion package.
# shellcheck shell=bash

_rfaudit_options() {
    local reading="--rules --password --ocr --time-limit --memory-limit --output"
    case $1 in
        check)
            echo "$reading --files-from --format --annotate --all --color --jobs --waivers --ignore --assume --fail-on" \
                --skip-others --explain --application --baseline
            ;;
        extract) echo "$reading" ;;
        serve)
            echo "${reading% --output} --port --no-browser --listen --public-url --jobs --queue --body-limit" \
                --client-timeout --ignore --assume
            ;;
        rules) echo "--rules --markdown --check" ;;
        calc) echo "--rules --unit" ;;
        *) echo "--version" ;;
    esac
    echo "--help"
}

# The first word of each line of the rule list that looks like an id.
_rfaudit_rule_ids() {
    "${COMP_WORDS[0]}" rules 2>/dev/null | sed -nE 's/^ *([a-z0-9-]+\.[a-z0-9.-]+)( .*)?$/\1/p'
}

_rfaudit() {
    local word=${COMP_WORDS[COMP_CWORD]} previous=${COMP_WORDS[COMP_CWORD - 1]} command="" choices=""
    ((COMP_CWORD < 2)) || command=${COMP_WORDS[1]}
    # Bash splits --format=json into three words.
    if [[ $word == = ]]; then word=""; elif [[ $previous == = ]]; then previous=${COMP_WORDS[COMP_CWORD - 2]}; fi
    COMPREPLY=()

    case $previous in
        --format | -f) choices="text json jsonl csv sarif html letter" ;;
        --ocr) choices="auto never" ;;
        --color) choices="auto always never" ;;
        --fail-on) choices="error warning never" ;;
        --ignore) choices=$(_rfaudit_rule_ids) ;;
        --jobs | -j | --assume | --password | --unit | --time-limit | --memory-limit | --port | --listen | \
            --public-url | --queue | --body-limit | --client-timeout)
            compopt +o default 2>/dev/null
            ;;
        --annotate) compopt +o default -o dirnames 2>/dev/null ;;
        --rules | --check | --output | -o | --waivers | --files-from) ;;
        *)
            if [[ $word == -* ]]; then
                choices=$(_rfaudit_options "$command")
            elif [[ -z $command ]]; then
                choices="check extract rules calc serve"
            elif [[ $command == rules || $command == calc ]]; then
                choices=$(_rfaudit_rule_ids)
            fi
            ;;
    esac
    # With no choices, bash offers file names.
    [[ -z $choices ]] || mapfile -t COMPREPLY < <(compgen -W "$choices" -- "$word")
}

complete -o default -F _rfaudit rfaudit
