using System.Runtime.CompilerServices;

namespace TsirelsonSymbolic.Tests;

/// <summary>Finds the checkout's files from a test.</summary>
internal static class Repository
{
    public static string Root { get; } = FindRoot();

    public static string PathOf(params string[] parts) => Path.Combine([Root, .. parts]);

    [ModuleInitializer]
    internal static void PlaceSnapshots() =>
        Verifier.DerivePathInfo((_, _, type, method) => new PathInfo(PathOf("snapshots"), type.Name, method.Name));

    private static string FindRoot()
    {
        var folder = new DirectoryInfo(AppContext.BaseDirectory);
        while (!File.Exists(Path.Combine(folder.FullName, "TsirelsonSymbolic.sln")))
        {
            folder = folder.Parent ?? throw new InvalidOperationException("The tests run outside the checkout.");
        }

        return folder.FullName;
    }
}
