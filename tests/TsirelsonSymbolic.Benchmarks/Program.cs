using TsirelsonSymbolic.Benchmarks;

const string ReleaseBuild = "src/TsirelsonSymbolic.Cli/bin/Release/net10.0/tsirelson";

return args switch
{
    ["expansion"] => ExpansionBenchmark.Compare(),
    ["usual", .. string[] tool] => CommandBenchmark.Usual(tool.FirstOrDefault(ReleaseBuild)),
    ["large", .. string[] tool] => CommandBenchmark.Large(tool.FirstOrDefault(ReleaseBuild)),
    ["refusals", .. string[] tool] => CommandBenchmark.Refusals(tool.FirstOrDefault(ReleaseBuild)),
    ["local-bounds", string peer, .. string[] matrices] => LocalBoundBenchmark.Compare(peer, matrices),
    [LocalBoundBenchmark.ChildCommand, string matrix] => LocalBoundBenchmark.SolveOnce(matrix),
    _ => Usage(),
};

static int Usage()
{
    Console.Error.WriteLine("""
        Name a benchmark, from the root of the checkout:
          expansion                     A sum of squares in process, beside SymPy under python3.
          usual [TOOL]                  Whole commands of the usual size. TOOL stands in for the Release build of tsirelson.
          large [TOOL]                  Whole commands of ten times that size.
          refusals [TOOL]               Whole commands that are past a limit.
          local-bounds PEER MATRIX...   PEER is the executable of kmn-programming, or - for none.
                                        MATRIX is a file of integers, or a size for a seeded random matrix.
        """);
    return 2;
}
