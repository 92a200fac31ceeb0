namespace Fps.Tests.Applications;

public class ProofTests
{
    [TestCase("sum(binomial(n, k)^2, k, 0, n) = binomial(2n, n)", "n >= 0")]
    [TestCase("sum(binomial(n, k)^3, k, 0, n) = sum(binomial(n, k)^2 binomial(2k, n), k, 0, n)", "n >= 0")]
    [TestCase("sum(k^3, k, 1, n) = sum(k, k, 1, n)^2", "n >= 0")]
    [TestCase("sum((-1)^k binomial(n, k), k, 0, n) = 0 for all n >= 1", "n >= 1")]
    [TestCase("product(1 - 1/k^2, k, 2, n) = (n + 1)/(2n)", "n >= 1")]
    [TestCase("product(x^k, k, 1, n) = x^(n (n + 1)/2)", "n >= 0")]
    [TestCase("fibonacci(n + 1) fibonacci(n - 1) - fibonacci(n)^2 = (-1)^n", "n >= 0")]
    [TestCase("sum(floor(k/2), k, 0, n) = floor(n^2/4)", "n >= 0")]
    [TestCase("sum(k mod(k, 3), k, 0, n) = sum((n - k) mod(n - k, 3), k, 0, n)", "n >= 0")]
    [TestCase("sum(binomial(k, m), k, 0, n) = binomial(n + 1, m + 1)", "n >= m - 1; m >= 0; n >= 0")]
    [TestCase("(solve a(n + 1) = 2a(n) + 1, a(0) = 0) = 2^n - 1", "n >= 0")]
    [TestCase("sin(2x) = 2 sin(x) cos(x)", "")]
    [TestCase("hyper([a], [b], x) = exp(x) hyper([b - a], [b], -x)", "")]
    [TestCase("gamma(x + 1) = x gamma(x)", "")]
    public void ItProves(string identity, string range)
    {
        var proof = Prove(identity);
        Assert.That(proof.Verdict, Is.EqualTo(ProofVerdict.Proved), proof.ToString());
        Assert.That(string.Join("; ", proof.Conditions), Is.EqualTo(range));
        Assert.That(proof.Near, Is.Null);
        Assert.That(proof.ToHtml(), Does.Contain("Proof."));
    }

    [TestCase("sum((-1)^k binomial(n, k), k, 0, n) = 0", "n == 0")]
    [TestCase("sum(binomial(n, k), k, 0, 4) = 2^n", "n == 5")]
    [TestCase("sum(binomial(n, k), k, 0, 50) = 2^n", "n == 51")]
    [TestCase("sum(binomial(a, k) binomial(b, n - k), k, 0, n) = binomial(a b, n)", "n == 1")]
    [TestCase("sqrt(x^2) = x", "x == -1")]
    [TestCase("abs(x - 100) = 100 - x", "x == 201/2")]
    public void ItFindsTheCounterexample(string identity, string place)
    {
        var proof = Prove(identity);
        Assert.That(proof.Verdict, Is.EqualTo(ProofVerdict.Refuted));
        Assert.That(proof.Counterexample!.ToString(), Is.EqualTo(place));
    }

    [Test]
    public void ADifferenceTooSmallForNumbersIsFoundInTheSeries() =>
        Assert.That(Prove("sin(x) + x^3/10^80 = sin(x)").Verdict, Is.EqualTo(ProofVerdict.Refuted));

    [Test]
    public void WithBranchCutsItClaimsOneInterval() =>
        Assert.That(Prove("atan(x) + atan(1/x) = pi/2 assuming x > 0").Near!.ToString(), Is.EqualTo("x == 1"));

    [Test]
    public void WhatItCannotDecideIsNeitherTrueNorFalse()
    {
        // Abel's identity is true, but k^k has no linear recurrence.
        var proof = Prove("sum(binomial(n, k) (k + 1)^(k - 1) (n - k + 1)^(n - k), k, 0, n) = (n + 2)^n");
        Assert.That(proof.Verdict, Is.EqualTo(ProofVerdict.Undecided));
        Assert.That(proof.Evidence, Is.EqualTo(Evidence.Derived));
    }

    [Test]
    public void TheProofShowsItsCertificateBoundaryTermsAndInitialValues() =>
        Assert.That(
            Proof.Of("sum(binomial(2n, k), k, 0, n)", "(4^n + binomial(2n, n))/2").ToString(),
            Does.Contain("G(n, k + 1) - G(n, k)").And.Contain("boundary terms").And.Contain("both are 1 for n = 0")
        );

    [TestCase("prove sum(k, k, 1, n)")]
    [TestCase("prove a = b = c")]
    [TestCase("prove n = n for")]
    [TestCase("prove (series exp(x)) = 1")]
    public void ABadIdentityIsAnError(string statement) =>
        Assert.That(new Session().Run(statement).Status, Is.EqualTo(StatementStatus.Error));

    private static Proof Prove(string identity) => (Proof)new Session().Run($"prove {identity}").Value!;
}
