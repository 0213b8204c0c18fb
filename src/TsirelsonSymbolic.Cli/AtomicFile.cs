namespace TsirelsonSymbolic.Cli;

/// <summary>Writes a file so that a reader sees the old content or the new, and never a part.</summary>
internal static class AtomicFile
{
    public static void Write(string path, string text)
    {
        string? temporary = null;
        try
        {
            var file = new FileInfo(path);

            // Renaming would replace a device such as /dev/null, rather than write to it.
            if (file.FullName.StartsWith("/dev/", StringComparison.Ordinal) && !file.FullName.StartsWith("/dev/shm/", StringComparison.Ordinal))
            {
                File.AppendAllText(path, text);
                return;
            }

            string target = file.LinkTarget is null ? file.FullName : file.ResolveLinkTarget(returnFinalTarget: true)!.FullName;
            temporary = Path.Combine(Path.GetDirectoryName(target) ?? "", $".{Path.GetRandomFileName()}.tmp");
            File.WriteAllText(temporary, text);
            if (!OperatingSystem.IsWindows() && File.Exists(target))
            {
                File.SetUnixFileMode(temporary, File.GetUnixFileMode(target));
            }

            File.Move(temporary, target, overwrite: true);
        }
        catch (Exception e) when (e is IOException or UnauthorizedAccessException or ArgumentException)
        {
            if (File.Exists(temporary))
            {
                File.Delete(temporary);
            }

            throw new UsageException($"cannot write '{path}': " + e switch
            {
                DirectoryNotFoundException => "its folder does not exist",
                _ when Directory.Exists(path) => "it is a folder",
                UnauthorizedAccessException => "permission is denied",
                _ => e.Message,
            });
        }
    }
}
