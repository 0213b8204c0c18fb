using TsirelsonSymbolic.Benchmarks;

return args switch
{
    ["local-bounds", string peer, .. string[] matrices] => LocalBoundBenchmark.Compare(peer, matrices),
    [LocalBoundBenchmark.ChildCommand, string matrix] => LocalBoundBenchmark.SolveOnce(matrix),
    _ => Usage(),
};

static int Usage()
{
    Console.Error.WriteLine("""
        Name a benchmark:
          local-bounds PEER MATRIX...   PEER is the executable of kmn-programming, or - for none.
                                        MATRIX is a file of integers, or a size for a seeded random matrix.
        """);
    return 2;
}
