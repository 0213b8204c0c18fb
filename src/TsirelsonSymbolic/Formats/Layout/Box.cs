namespace TsirelsonSymbolic.Formats;

/// <summary>Typeset material and its width: in columns for text, in em for LaTeX.</summary>
/// <param name="Text">On one line.</param>
/// <param name="Width">Never less than the true width.</param>
/// <param name="Parts">The same material in pieces between which a line may end; null if it cannot be broken.</param>
internal sealed record Box(string Text, double Width, Func<IReadOnlyList<Box>>? Parts = null)
{
    private const int DeepestIndent = 4;

    public static Box Empty { get; } = new("", 0);

    /// <summary>What goes before it at the start of a line, such as ×.</summary>
    public Box? Lead { get; init; }

    /// <summary>The brackets that it opens, less those that it closes.</summary>
    public int Nesting { get; init; }

    /// <summary>Side by side, with no break between them while either can be broken inside.</summary>
    public static Box operator +(Box left, Box right)
    {
        if (left.Text.Length == 0 || right.Text.Length == 0)
        {
            return left.Text.Length == 0 ? right : left;
        }

        static Box[] Append(IReadOnlyList<Box> parts, Box end) => [.. parts.SkipLast(1), parts[^1] + end];
        static Box[] Prepend(Box start, IReadOnlyList<Box> parts) => [start + parts[0], .. parts.Skip(1)];
        Func<IReadOnlyList<Box>>? parts = (left.Parts, right.Parts) switch
        {
            ({ } ofLeft, _) when right.Parts is null || left.Width > right.Width => () => Append(ofLeft(), right),
            (_, { } ofRight) => () => Prepend(left, ofRight()),
            _ => null,
        };
        return new(left.Text + right.Text, left.Width + right.Width, parts) { Lead = left.Lead, Nesting = left.Nesting + right.Nesting };
    }

    /// <summary>Side by side, with a break allowed between any two.</summary>
    public static Box Row(IEnumerable<Box> boxes) => boxes.ToArray() switch
    {
        [] => Empty,
        [var only] => only,
        var all => new(string.Concat(all.Select(b => b.Text)), all.Sum(b => b.Width), () => all)
        {
            Lead = all[0].Lead,
            Nesting = all.Sum(b => b.Nesting),
        },
    };

    /// <summary>Fills lines, breaking the outermost box first, and none that fits on a line of its own.</summary>
    /// <param name="width">Of a line.</param>
    /// <param name="indent">What begins every line but the first.</param>
    /// <param name="step">What follows that for each bracket that is still open.</param>
    public IReadOnlyList<Box> Lines(double width, Box indent, Box? step = null)
    {
        List<List<Box>> lines = [[]];
        double used = 0, margin = 0;
        int nesting = 0;
        void Place(Box box)
        {
            Cancellation.Check();
            bool fits = used + box.Width <= width;
            Box[] start = fits ? [] : [indent, .. Enumerable.Repeat(step ?? Empty, Math.Clamp(nesting, 0, DeepestIndent)), box.Lead ?? Empty];
            double startWidth = start.Sum(b => b.Width);

            // A long factor, or what must be broken anyway, may start behind a short beginning.
            if (!fits && used > margin && (box.Parts is null || used - margin > width / 3 || (box.Lead is null && startWidth + box.Width <= width)))
            {
                lines.Add([.. start]);
                used = margin = startWidth;
            }

            if (used + box.Width > width && box.Parts is not null)
            {
                box.Parts().ToList().ForEach(Place);
                return;
            }

            lines[^1].Add(box);
            (used, nesting) = (used + box.Width, nesting + box.Nesting);
        }

        Place(this);
        return lines.ConvertAll(Row);
    }
}
