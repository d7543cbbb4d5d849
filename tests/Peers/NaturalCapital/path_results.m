% Run after one of the exported transitions. Writes Dynare's path to dynare.csv; period 0 is the base year.
assert(oo_.deterministic_simulation.status);
results = fopen('dynare.csv', 'w');
fprintf(results, 'kind,shock,variable,period,value\n');
for v = 1:M_.orig_endo_nbr
  for column = 1:size(oo_.endo_simul, 2)
    fprintf(results, 'path,,%s,%d,%.17g\n', M_.endo_names{v}, column - 2, oo_.endo_simul(v, column));
  end
end
fclose(results);
