namespace Faying.Findings;

/// <summary>How much a finding matters. A greater value matters more.</summary>
public enum Severity
{
    /// <summary>Probably harmless in the product, though the mock-up is not exact there.</summary>
    Low,

    /// <summary>It may be a fault of the design, and someone should decide.</summary>
    Medium,

    /// <summary>As it is drawn, the product cannot be put together or will not hold.</summary>
    High,
}
