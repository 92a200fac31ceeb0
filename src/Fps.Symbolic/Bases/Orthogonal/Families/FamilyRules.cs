namespace Fps.Bases;

/// <summary>The rules of a family over the constants of one computation.</summary>
internal sealed record FamilyRules(Rule TimesX, Rule Derivative);
