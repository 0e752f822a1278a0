namespace Faying.Geometry;

/// <summary>A symmetric 3 by 3 matrix, as least-squares fits and inertia produce.</summary>
internal readonly record struct SymmetricMatrix(double XX, double YY, double ZZ, double XY, double XZ, double YZ)
{
    /// <summary>A vector times its own transpose.</summary>
    public static SymmetricMatrix Outer(Vector3D a) => new(a.X * a.X, a.Y * a.Y, a.Z * a.Z, a.X * a.Y, a.X * a.Z, a.Y * a.Z);

    public static SymmetricMatrix operator +(SymmetricMatrix a, SymmetricMatrix b) =>
        new(a.XX + b.XX, a.YY + b.YY, a.ZZ + b.ZZ, a.XY + b.XY, a.XZ + b.XZ, a.YZ + b.YZ);

    public static SymmetricMatrix operator *(SymmetricMatrix a, double factor) =>
        new(a.XX * factor, a.YY * factor, a.ZZ * factor, a.XY * factor, a.XZ * factor, a.YZ * factor);

    public Vector3D Apply(Vector3D a) => new(XX * a.X + XY * a.Y + XZ * a.Z, XY * a.X + YY * a.Y + YZ * a.Z, XZ * a.X + YZ * a.Y + ZZ * a.Z);

    /// <summary>The vector that the matrix maps to a given one, by Cramer's rule.</summary>
    public Vector3D Solve(Vector3D image)
    {
        Vector3D x = new(XX, XY, XZ), y = new(XY, YY, YZ), z = new(XZ, YZ, ZZ);
        return new Vector3D(image.Dot(y.Cross(z)), image.Dot(z.Cross(x)), image.Dot(x.Cross(y))) / x.Dot(y.Cross(z));
    }

    /// <summary>The eigenvectors as a right-handed frame, with the largest eigenvalue on x and the smallest on z. By Jacobi rotations.</summary>
    public Transform PrincipalAxes()
    {
        Span<Vector3D> axes = [Vector3D.UnitX, Vector3D.UnitY, Vector3D.UnitZ];
        double scale = Math.Abs(XX) + Math.Abs(YY) + Math.Abs(ZZ);
        for (int turn = 0, quiet = 0; turn < 30 && quiet < 3; turn++)
        {
            Vector3D a = axes[turn % 3], b = axes[(turn + 1) % 3];
            double coupling = a.Dot(Apply(b));
            quiet = Math.Abs(coupling) <= 1e-16 * scale ? quiet + 1 : 0;
            if (quiet > 0)
                continue;
            double ratio = (a.Dot(Apply(a)) - b.Dot(Apply(b))) / (2 * coupling);
            double tangent = Math.CopySign(1, ratio) / (Math.Abs(ratio) + Math.Sqrt(ratio * ratio + 1)), cos = 1 / Math.Sqrt(tangent * tangent + 1);
            (axes[turn % 3], axes[(turn + 1) % 3]) = ((a + b * tangent) * cos, (b - a * tangent) * cos);
        }
        Span<double> values = [axes[0].Dot(Apply(axes[0])), axes[1].Dot(Apply(axes[1])), axes[2].Dot(Apply(axes[2]))];
        values.Sort(axes);
        return Transform.Frame(default, axes[0], axes[2]);
    }
}
