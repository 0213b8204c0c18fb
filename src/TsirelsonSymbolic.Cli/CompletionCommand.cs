using System.CommandLine;

namespace TsirelsonSymbolic.Cli;

/// <summary><c>tsirelson completion SHELL</c>. Each script asks the command itself for candidates, so it never goes stale.</summary>
internal static class CompletionCommand
{
    private static readonly Dictionary<string, string> Scripts = new()
    {
        ["bash"] = """
            _tsirelson() {
                local line=${COMP_LINE:0:COMP_POINT} word=${COMP_WORDS[COMP_CWORD]} IFS=$'\n'
                line=${line#* }
                COMPREPLY=($(compgen -W "$("$1" "[suggest:${#line}]" "$line" 2>/dev/null | grep -v '^[/-].$')" -- "$word"))
                # Where a file may stand, offer files rather than every option.
                if [[ -z $word && ${COMPREPLY[0]} == -* && $COMP_CWORD -gt 1 ]]; then COMPREPLY=(); fi
            }
            complete -o default -F _tsirelson tsirelson
            """,
        ["zsh"] = """
            _tsirelson() {
                local line="${words[2,CURRENT]}"
                compadd -- ${(f)"$(tsirelson "[suggest:${#line}]" "$line" 2>/dev/null)"}
                _files
            }
            compdef _tsirelson tsirelson
            """,
        ["fish"] = """
            function __tsirelson_complete
                set -l line (commandline -cp | string replace -r '^\s*\S+\s' '')
                tsirelson "[suggest:"(string length -- "$line")"]" "$line" 2>/dev/null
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
