using System.CommandLine;

namespace TsirelsonSymbolic.Cli;

/// <summary><c>tsirelson completion SHELL</c>. Each script asks the command itself for candidates, so it never goes stale.</summary>
internal static class CompletionCommand
{
    // Options are offered only after a dash, and then only their long names.
    private static readonly Dictionary<string, string> Scripts = new()
    {
        ["bash"] = """
            _tsirelson() {
                local line=${COMP_LINE:0:COMP_POINT} word=${COMP_WORDS[COMP_CWORD]} IFS=$'\n' wanted='^[^-/]'
                line=${line#* }
                [[ $word == -* ]] && wanted='^--'
                COMPREPLY=($(compgen -W "$("$1" "[suggest:${#line}]" "$line" 2>/dev/null | grep "$wanted")" -- "$word"))
            }
            complete -o default -F _tsirelson tsirelson
            """,
        ["zsh"] = """
            _tsirelson() {
                local line="${words[2,CURRENT]}" wanted='^[^-/]'
                [[ $PREFIX == -* ]] && wanted='^--'
                compadd -- ${(f)"$(tsirelson "[suggest:${#line}]" "$line" 2>/dev/null | grep "$wanted")"} || _files
            }
            compdef _tsirelson tsirelson
            """,
        ["fish"] = """
            function __tsirelson_complete
                set -l line (commandline -cp | string replace -r '^\s*\S+\s' '')
                set -l wanted '^[^-/].*'
                string match -q -- '-*' (commandline -ct); and set wanted '^--.*'
                tsirelson "[suggest:"(string length -- "$line")"]" "$line" 2>/dev/null | string match -r -- $wanted
            end
            complete -c tsirelson -a '(__tsirelson_complete)'
            """,
    };

    public static Command Create(Terminal terminal)
    {
        Argument<string> shell = new Argument<string>("SHELL") { Description = "The shell." }.AcceptOnlyFromAmong([.. Scripts.Keys]);
        var command = new DocumentedCommand(
            "completion",
            "Print a script that completes commands and options in a shell.",
            "source <(tsirelson completion bash)",
            "tsirelson completion fish | source")
        {
            shell,
        };
        command.SetAction(arguments => terminal.Out.WriteLine(Scripts[arguments.GetRequiredValue(shell)]));
        return command;
    }
}
