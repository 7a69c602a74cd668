// c++ -O1 adapters/boost.cpp -o boost
// lotproof validate -- ./boost
#include <boost/math/distributions/binomial.hpp>
#include <boost/math/distributions/hypergeometric.hpp>
#include <boost/math/distributions/non_central_t.hpp>
#include <boost/math/distributions/normal.hpp>
#include <boost/math/distributions/poisson.hpp>
#include <climits>
#include <string>

#include "serve.h"

using namespace boost::math;

// lotproof's quantile is the least count that reaches the probability. Boost's default may round the other way.
using RoundUp = policies::policy<policies::discrete_quantile<policies::integer_round_up>>;

bool asks(const std::string &function) { return is("function", function.c_str()); }

bool is_unsigned(double count) { return count >= 0 && count <= UINT_MAX && count == floor(count); }

template <class Law> void discrete(const std::string &name, const Law &law) {
    double c = number("c");
    if (asks(name + "_quantile")) return give("c", quantile(law, number("probability")));
    if (c < range(law).first || c > range(law).second) return; // documented as a domain error
    if (asks(name + "_pmf")) give("value", pdf(law, c));
    if (asks(name + "_cdf")) give("value", cdf(law, c));
    if (asks(name + "_sf")) give("value", cdf(complement(law, c)));
}

void confidence_bounds(double found, double n) {
    double tail = (1 - number("confidence")) / (is("sides", "both") ? 2 : 1);
    bool has_lower = found > 0 && !is("sides", "upper"), has_upper = !is("sides", "lower");
    if (is("model", "binomial")) {
        give("lower", has_lower ? binomial::find_lower_bound_on_p(n, found, tail) : 0);
        give("upper", has_upper ? binomial::find_upper_bound_on_p(n, found, tail) : 1);
    } else if (is("model", "poisson")) {
        give("lower", has_lower ? gamma_p_inv(found, tail) / n : 0);
        if (has_upper) give("upper", gamma_q_inv(found + 1, tail) / n);
    }
}

void answer() try {
    double n = number("n"), p = number("p"), lot_size = number("lot_size"), defectives = number("defectives");
    if (asks("normal_cdf")) give("value", cdf(normal(), number("x")));
    else if (asks("normal_quantile")) give("value", quantile(normal(), p));
    else if (asks("noncentral_t_cdf")) give("value", cdf(non_central_t(number("df"), number("shift")), number("x")));
    else if (asks("noncentral_t_sf"))
        give("value", cdf(complement(non_central_t(number("df"), number("shift")), number("x"))));
    else if (asks("tolerance_factor")) {
        if (has("sides") && !is("sides", "upper") && !is("sides", "lower")) return;
        non_central_t law(has("df") ? number("df") : n - 1, quantile(normal(), number("coverage")) * sqrt(n));
        give("value", quantile(law, number("confidence")) / sqrt(n));
    } else if (asks("confidence_bounds")) confidence_bounds(number("found"), n);
    else if (asks("demonstration_plan")) {
        if (is("model", "binomial") && has("c") && !has("detection"))
            give("n", ceil(binomial::find_minimum_number_of_trials(number("c"), p, 1 - number("confidence"))));
    } else if (asks("binomial_pmf") || asks("binomial_cdf") || asks("binomial_sf") || asks("binomial_quantile")) {
        if (n == floor(n)) discrete("binomial", binomial_distribution<double, RoundUp>(n, p)); // Boost's n is any real
    } else if (has("mean") && number("mean") != 0) {
        discrete("poisson", poisson_distribution<double, RoundUp>(number("mean")));
    } else if (is_unsigned(n) && is_unsigned(lot_size) && is_unsigned(defectives)) {
        discrete("hypergeometric", hypergeometric_distribution<double, RoundUp>(defectives, n, lot_size));
    }
} catch (const std::exception &error) {
    refuse(error.what());
}

int main() { return serve(answer); }
