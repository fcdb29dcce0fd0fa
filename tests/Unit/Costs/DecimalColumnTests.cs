using System.Globalization;
using System.Numerics;
using AtxCore.Costs;

namespace AtxCore.Tests.Costs;

public class DecimalColumnTests
{
    [Theory]
    [InlineData("0.1|0.2", "0.3")]
    [InlineData(" -1.50 |+2e2|.25|\u22121|3.", "200.75")]
    [InlineData("1,5|2,250|3", "6.75")]
    [InlineData("0,125|1,250", "1.375")]
    [InlineData("9007199254740993|1", "9007199254740994")]
    [InlineData("1e17|0|-0.0", "100000000000000000")]
    [InlineData("1e-20|2E-20", "0.00000000000000000003")]
    [InlineData("1.000000000000000000000000000000000|0e999999999", "1")]
    public void TextIsAddedExactly(string values, string total) => Assert.Equal((total, null), Add(values.Split('|')));

    [Fact]
    public void NumbersCountAsTheDigitsThatTheyPrint() =>
        Assert.Equal(("13.6", null), Add([0.1, 0.2f, 0.30m, 1, 2L, (byte)3, new BigInteger(7)]));

    [Theory]
    [InlineData("0.30000000000000004|0.1", "0.4", "12 places")]
    [InlineData("333.33333333333331|-0.6666666666666666", "332.666666666", "9 places")]
    [InlineData("1000000000000000.5|0.25", "1000000000000001", "whole numbers")]
    [InlineData("1e-40", "0", "28 places")]
    [InlineData("1.00000000000000000000001", "1", "whole numbers")]
    public void DroppedPlacesAreTold(string values, string total, string places)
    {
        (string sum, string? warning) = Add(values.Split('|'));
        Assert.Equal(total, sum);
        Assert.Contains($"rounded to {places}.", warning);
    }

    [Theory]
    [InlineData("", "no value")]
    [InlineData(null, "no value")]
    [InlineData("n/a", "finite")]
    [InlineData("1e", "finite")]
    [InlineData("-", "finite")]
    [InlineData("1,234.5", "finite")]
    [InlineData(true, "finite")]
    [InlineData(double.NaN, "finite")]
    [InlineData(double.NegativeInfinity, "finite")]
    [InlineData("1,250", "thousands")]
    [InlineData("1e17", "add up")]
    [InlineData(long.MinValue, "add up")]
    [InlineData(1e300, "add up")]
    public void ABadValueNamesItsRow(object? value, string advice)
    {
        string message = Assert.Throws<AtxException>(() => Add([1, value, 2])).Message;
        Assert.StartsWith("Row 1 has", message);
        Assert.Contains(advice, message);
        Assert.Contains("leave its row out", message);
    }

    [Fact]
    public void CommasAndPointsDoNotMix() =>
        Assert.Contains("one decimal mark", Assert.Throws<AtxException>(() => Add(["1.250", "2,5"])).Message);

    private static (string Total, string? Warning) Add(object?[] values)
    {
        string? warning = null;
        var column = DecimalColumn.Read(
            new("Cost", values.Length, row => values[row], row => $"Row {row}"), text => warning = text);
        decimal total = column.ToDecimal(column.Units.Sum());
        Assert.Equal(column.Units.Sum(), column.ToUnits(total));
        return (total.ToString(CultureInfo.InvariantCulture), warning);
    }
}
