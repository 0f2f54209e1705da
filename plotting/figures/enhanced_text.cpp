#include "ipmbench/plotting/figures/enhanced_text.hpp"

#include <algorithm>
#include <cctype>
#include <optional>

#include "ipmbench/plotting/figures/gnuplot.hpp"
#include "ipmbench/results/tables/escape.hpp"
#include "ipmbench/support/text.hpp"

namespace ipmbench {
namespace {

// A command, then its character. Those that only choose a font or a size have none.
constexpr std::string_view kSymbols =
    "alpha=α beta=β gamma=γ delta=δ epsilon=ϵ varepsilon=ε zeta=ζ eta=η theta=θ iota=ι kappa=κ lambda=λ mu=μ "
    "nu=ν xi=ξ pi=π rho=ρ sigma=σ tau=τ upsilon=υ phi=ϕ varphi=φ chi=χ psi=ψ omega=ω Gamma=Γ Delta=Δ Theta=Θ "
    "Lambda=Λ Xi=Ξ Pi=Π Sigma=Σ Phi=Φ Psi=Ψ Omega=Ω ell=ℓ infty=∞ le=≤ leq=≤ ge=≥ geq=≥ ne=≠ neq=≠ approx=≈ "
    "times=× cdot=· pm=± to=→ sqrt=√ nabla=∇ top=⊤ in=∈ star=⋆ mathrm= mathit= mathbf= mathcal= mathsf= "
    "mathtt= "
    "varrho=ϱ vartheta=ϑ lVert=‖ rVert=‖ Vert=‖ vert=| mid=| log=log ln=ln exp=exp min=min max=max mathbb= "
    "text= textrm= operatorname= left= right=";

std::optional<std::string_view> symbol_of(std::string_view command) {
  for (const std::string_view entry : split_at(kSymbols, ' ')) {
    if (entry.substr(0, entry.find('=')) == command) return entry.substr(command.size() + 1);
  }
  return std::nullopt;
}

/// The letters that the text begins with.
std::string_view command_at(std::string_view text) {
  return {text.begin(), std::ranges::find_if_not(text, ::isalpha)};
}

std::string enhanced_words(std::string_view text) {
  std::string escaped;
  for (const char byte : text) {
    if (std::string_view("^_@&~{}\\").find(byte) != std::string_view::npos) escaped += '\\';
    escaped +=
        byte == ' ' ? "\u00A0" : std::string(1, byte);  // An SVG loses a plain space after a subscript.
  }
  return escaped;
}

std::string enhanced_formula(std::string_view formula) {
  std::string text;
  for (std::size_t at = 1; at + 1 < formula.size();) {
    const char byte = formula[at++];
    if (byte != '\\') {
      // A slash after a brace would choose a font.
      text += byte == '-'   ? "−"
              : byte == '~' ? " "
              : byte == '@' ? "\\@"
              : byte == '/' ? "∕"
                            : std::string(1, byte);
      continue;
    }
    const std::string_view word = command_at(formula.substr(at)),
                           command = word.empty() ? formula.substr(at, 1) : word;
    text += !word.empty()                      ? std::string(symbol_of(word).value_or(word))
            : command == "," || command == ";" ? " "
            : command == "|"                   ? "‖"
                                               : enhanced_words(command);
    at += command.size();
  }
  return text;
}

std::string plain_formula(std::string_view formula) {
  std::string text = enhanced_formula(formula);
  std::erase_if(text, [](char byte) { return byte == '{' || byte == '}' || byte == '\\'; });
  return text;
}

}  // namespace

std::string gnuplot_title(std::string_view text, const Formulas& formulas) {
  if (formulas.empty()) return gnuplot_string(text, kLongestOwnLabel) + " noenhanced";
  return gnuplot_string(with_formulas(text, formulas, enhanced_words, enhanced_formula), std::string::npos) +
         " enhanced";
}

std::string with_plain_formulas(std::string_view text, const Formulas& formulas) {
  return with_formulas(
      text, formulas, [](std::string_view words) { return std::string(words); }, plain_formula);
}

std::string remark_on_label(std::string_view text, const Formulas& formulas) {
  for (const std::string_view formula : formulas) {
    for (const std::string_view rest : split_at(formula, '\\')) {
      if (const std::string_view command = command_at(rest); !command.empty() && !symbol_of(command))
        return "figures cannot typeset \\" + std::string(command) + ", and show its name in the label " +
               quote_excerpt(text);
    }
  }
  if (character_count(with_plain_formulas(text, formulas)) <= kLongestOwnLabel) return "";
  return "the label " + quote_excerpt(text) + " is too long for a figure, which has room for " +
         std::to_string(kLongestOwnLabel) + " characters";
}

}  // namespace ipmbench
