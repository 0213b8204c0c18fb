using System.Text;

namespace TsirelsonSymbolic.Cli;

/// <summary>Writes a result so that nothing is lost: not the old content to a part of the new, and not an input to its own result.</summary>
internal static class OutputFile
{
    /// <summary>Refuses, before the work is done, a path whose writing would fail or would destroy something. Null and - are no file.</summary>
    public static void RequireUsable(IEnumerable<string?> outputs, IEnumerable<string> inputs)
    {
        List<string> taken = [];
        foreach (string path in outputs.OfType<string>().Where(path => path != "-"))
        {
            string target = Explained(path, () => TargetOf(path));
            if (IsDevice(path))
            {
                continue;
            }

            if (inputs.FirstOrDefault(input => input is not ("" or "-") && Explained(path, () => TargetOf(input)) == target) is { } same)
            {
                throw new UsageException($"writing '{path}' would overwrite the input, '{same}'");
            }

            if (taken.Contains(target))
            {
                throw new UsageException($"two results would overwrite each other in '{path}'");
            }

            if (Directory.Exists(target) || !Directory.Exists(Path.GetDirectoryName(target)))
            {
                throw Unwritable(path, new DirectoryNotFoundException());
            }

            taken.Add(target);
        }
    }

    /// <summary>A reader sees the old content or the new, and never a part.</summary>
    public static void Write(string path, string text) => Explained(path, () =>
    {
        if (IsDevice(path))
        {
            File.AppendAllText(path, text);
        }
        else
        {
            Replace(TargetOf(path), text);
        }

        return path;
    });

    /// <summary>Renaming would replace a device such as /dev/null, rather than write to it.</summary>
    private static bool IsDevice(string path) => Path.GetFullPath(path) is var full
        && full.StartsWith("/dev/", StringComparison.Ordinal) && !full.StartsWith("/dev/shm/", StringComparison.Ordinal);

    private static string TargetOf(string path)
    {
        var file = new FileInfo(path);
        return file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
    }

    private static void Replace(string target, string text)
    {
        string temporary = Path.Combine(Path.GetDirectoryName(target) ?? "", $".{Path.GetRandomFileName()}.tmp");
        try
        {
            using (var stream = new FileStream(temporary, FileMode.CreateNew))
            {
                stream.Write(Encoding.UTF8.GetBytes(text));

                // Otherwise a crash could leave the new name on an empty file.
                stream.Flush(flushToDisk: true);
            }

            if (!OperatingSystem.IsWindows() && File.Exists(target))
            {
                File.SetUnixFileMode(temporary, File.GetUnixFileMode(target));
            }

            File.Move(temporary, target, overwrite: true);
        }
        finally
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }
        }
    }

    private static string Explained(string path, Func<string> work)
    {
        try
        {
            return work();
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw Unwritable(path, e);
        }
    }

    private static UsageException Unwritable(string path, Exception cause) => new($"cannot write '{path}': " + cause switch
    {
        _ when Directory.Exists(path) => "it is a folder",
        DirectoryNotFoundException => "its folder does not exist",
        UnauthorizedAccessException => "permission is denied",
        ArgumentException => "it is no path",
        _ => cause.Message,
    });
}
