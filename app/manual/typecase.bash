# Bash completion for typecase. Where it offers nothing, Bash completes file names.
_typecase() {
    COMPREPLY=()
    [[ $2 != -* ]] || mapfile -t COMPREPLY < <(compgen -W '--font --help --version' -- "$2")
}
complete -o default -F _typecase typecase
