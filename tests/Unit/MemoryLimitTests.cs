namespace AtxCore.Tests;

/// <summary>What cannot fit into memory is refused before it is built.</summary>
public sealed class MemoryLimitTests
{
    [Fact]
    public void MoreThanThereIsIsRefused()
    {
        Assert.True(MemoryLimit.Fits(10_000_000));
        AtxException fault = Assert.Throws<AtxException>(() => MemoryLimit.Require(1L << 50, "The table"));
        Assert.Equal(ErrorId.LimitExceeded, fault.Id);
        Assert.StartsWith("The table would take about 1,073,741,824 MB of memory", fault.Message);
    }

    [Fact]
    public void WhatIsAliveCounts()
    {
        byte[] alive = new byte[10_000_000];
        Assert.False(MemoryLimit.Fits(MemoryLimit.Usable - (alive.Length / 2)));
        GC.KeepAlive(alive);
    }
}
