% Run after one of the exported stochastic models. Writes Dynare's results, in percent of its own steady state, to dynare.csv.
results = fopen('dynare.csv', 'w');
fprintf(results, 'kind,shock,variable,period,value\n');
names = M_.endo_names(1:M_.orig_endo_nbr);
rest = oo_.steady_state(1:M_.orig_endo_nbr);
shocks = regexprep(M_.exo_names, '^e_', '');

for v = 1:numel(names)
  fprintf(results, 'rest,,%s,0,%.17g\n', names{v}, rest(v));
  for s = 1:numel(shocks)
    response = 100 * oo_.irfs.([names{v} '_' M_.exo_names{s}]) / abs(rest(v));
    for period = 1:numel(response)
      fprintf(results, 'response,%s,%s,%d,%.17g\n', shocks{s}, names{v}, period, response(period));
    end
  end
end

% The tables take one shock at a time.
variances = diag(M_.Sigma_e);
options_.order = 2;
options_.irf = 0;
options_.nomoments = false;
options_.noprint = true;
for shock = {'tfp', 'temperature'}
  M_.Sigma_e = diag(variances .* strcmp(shocks, shock{1}));
  [~, oo_, options_, M_] = stoch_simul(M_, options_, oo_, []);
  for v = 1:numel(names)
    fprintf(results, 'mean,%s,%s,0,%.17g\n', shock{1}, names{v}, 100 * (oo_.mean(v) - rest(v)) / abs(rest(v)));
    fprintf(results, 'sd,%s,%s,0,%.17g\n', shock{1}, names{v}, 100 * sqrt(oo_.var(v, v)) / abs(rest(v)));
  end
end
fclose(results);
