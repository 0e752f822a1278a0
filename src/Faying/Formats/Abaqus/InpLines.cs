using System.Globalization;
using System.Text;
using Faying.Assemblies;

namespace Faying.Formats.Abaqus;

/// <summary>The lines of an input file and of the files that it includes, without comments and blank lines.</summary>
internal sealed class InpLines(string path) : IDisposable
{
    /// <summary>Abaqus itself stops at five levels.</summary>
    private const int MostDepth = 16;

    /// <summary>A few files that each include the next many times would otherwise never end.</summary>
    private const int MostIncludes = 10_000;

    /// <summary>In millimetres. Products of such lengths are still far from overflow.</summary>
    private const double GreatestNumber = 1e12;

    private readonly Stack<OpenFile> open = new([new OpenFile(path)]);

    /// <summary>The files that have been included so far.</summary>
    public List<string> Included { get; } = [];

    /// <summary>The next line, or null at the end. A keyword comes with the lines that continue it.</summary>
    public string? Next()
    {
        while (open.Peek().Ahead is null && open.Count > 1)
            open.Pop().Dispose();
        var file = open.Peek();
        string? line = file.Take();
        if (line is not ['*', .., ','])
            return line;
        var keyword = new StringBuilder(line);
        while (keyword[^1] == ',' && file.Ahead is { } next && InpKeyword.StartsWithParameter(next))
            keyword.Append(file.Take());
        return keyword.ToString();
    }

    /// <summary>Makes another file's lines come next.</summary>
    public void Include(string name)
    {
        // The solvers look in the job's folder. People also write names from the including file's, and with Windows' separator.
        string[] folders = [Path.GetDirectoryName(path) ?? "", Path.GetDirectoryName(open.Peek().Path) ?? ""];
        string found = folders.SelectMany(folder => new[] { Path.Combine(folder, name), Path.Combine(folder, name.Replace('\\', '/')) })
            .FirstOrDefault(File.Exists) ?? throw Error($"the included file {name} does not exist");
        string identity = FileIdentity.Of(found);
        if (open.Any(file => FileIdentity.Paths.Equals(FileIdentity.Of(file.Path), identity)))
            throw Error($"{name} includes itself");
        if (open.Count > MostDepth)
            throw Error($"files are included more than {MostDepth} deep");
        if (Included.Count == MostIncludes)
            throw Error($"more than {MostIncludes} files are included");
        Included.Add(found);
        // Devices and pipes have no length, and may have no end.
        if (new FileInfo(FileIdentity.Resolve(found)) is { Exists: true, Length: > 0 })
            open.Push(new(found));
    }

    public int Id(ReadOnlySpan<char> field) =>
        int.TryParse(field, CultureInfo.InvariantCulture, out int id) && id > 0 ? id : throw Error($"'{Excerpt.Of(field)}' is not an id");

    /// <summary>A blank field is zero. Fortran programs write a D for the exponent.</summary>
    public double Real(ReadOnlySpan<char> field)
    {
        if (field.IsWhiteSpace())
            return 0;
        bool isNumber = double.TryParse(field, NumberStyles.Float, CultureInfo.InvariantCulture, out double value)
            || double.TryParse(
                field.ToString().ToUpperInvariant().Replace('D', 'E'), NumberStyles.Float, CultureInfo.InvariantCulture, out value);
        return isNumber && Math.Abs(value) < GreatestNumber ? value : throw Error($"'{Excerpt.Of(field)}' is not a coordinate");
    }

    /// <summary>A fault in the line that was read last.</summary>
    public InputException Error(string cause) => new(open.Peek().Path, cause, $"line {open.Peek().Number}");

    public void Dispose()
    {
        while (open.TryPop(out var file))
            file.Dispose();
    }

    private sealed class OpenFile : IDisposable
    {
        private readonly StreamReader text;
        private long linesRead;

        public OpenFile(string path)
        {
            Path = path;
            var stream = SideFile.Open(path);
            byte[] start = stream.CanSeek ? new BinaryReader(stream).ReadBytes(2) : [];
            if (stream.CanSeek)
                stream.Position = 0;
            text = new(stream, SideFile.WideEncoding(start) ?? Encoding.UTF8, detectEncodingFromByteOrderMarks: true, 1 << 16);
            Take();
        }

        public string Path { get; }

        /// <summary>The number of the line that was taken last.</summary>
        public long Number { get; private set; }

        /// <summary>The line that will be taken next.</summary>
        public string? Ahead { get; private set; }

        public string? Take()
        {
            string? taken = Ahead;
            if (taken is not null)
                Number = linesRead;
            do
            {
                Ahead = ReadLine()?.Trim();
                linesRead++;
            }
            while (Ahead is "" or ['*', '*', ..]);
            return taken;
        }

        public void Dispose() => text.Dispose();

        private string? ReadLine()
        {
            try
            {
                return text.ReadLine();
            }
            catch (IOException error)
            {
                throw SideFile.Unreadable(Path, error);
            }
        }
    }
}
