using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Directives;

namespace Fps.Interactive.Tests;

/// <summary>What notebooks rely on. A magic or an option may be added here; removing or renaming one breaks users.</summary>
public class MagicContractTests
{
    [Test]
    public void TheMagicsTakeTheseOptions()
    {
        using CompositeKernel root = [];
        var own = root.KernelInfo.SupportedDirectives.ToList();
        FpsExtension.Load(root, new Session());
        var magics = root
            .KernelInfo.SupportedDirectives.Except(own)
            .OfType<KernelActionDirective>()
            .Select(magic => string.Join(' ', magic.Parameters.Select(option => option.Name).Prepend(magic.Name)));

        var plain =
            "series de fourier sine cosine thde chebyshev chebyshevu legendre hermite neumann recurrence plot terms truncate parseval "
            + "evaluate dsolve steps check solve operator factor lclm gcrd help "
            + "prove convergence laurent residue asymptotic inverse guess pde";
        var withArguments = "gegenbauer jacobi laguerre heat wave generating pade bessel spectrum";
        Assert.That(root.ChildKernels.Select(kernel => kernel.Name), Is.EqualTo(["fps"]));
        Assert.That(
            magics,
            Is.EquivalentTo([
                "#!timeout --seconds",
                .. plain.Split(' ').Select(verb => $"#!{verb} --input --name"),
                .. withArguments.Split(' ').Select(verb => $"#!{verb} --input --name --arguments"),
            ])
        );
    }
}
