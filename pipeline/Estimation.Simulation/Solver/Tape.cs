using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace Estimation.Simulation.Solver;

/// <summary>
/// Formulas flattened to a list of instructions, with equal parts computed once. Running it needs no code generation, so the
/// first evaluation is as cheap as the later ones. A tape is immutable; each caller brings its own registers.
/// </summary>
internal sealed class Tape
{
    private readonly List<Instruction> _instructions = [];
    private readonly List<int> _operandLists = [];
    private readonly List<double> _blank = [];
    private readonly List<Term> _inputs = [];
    private readonly List<int> _inputRegisters = [];
    private readonly List<int> _outputs = [];
    private readonly List<int> _instructionsNeeded = [0];
    private int _mostOperands;

    public Tape(IEnumerable<Expr> formulas)
    {
        var seen = new Seen();
        foreach (Expr formula in formulas)
        {
            _outputs.Add(Register(formula, seen));
            _instructionsNeeded.Add(_instructions.Count);
        }
    }

    /// <summary>The symbols it reads, in the order in which <see cref="Run"/> takes their values.</summary>
    public IReadOnlyList<Term> Inputs => _inputs;

    public int OutputCount => _outputs.Count;

    public double[] NewRegisters() => [.. _blank];

    public double[] Evaluate(Func<Term, double> valueOf)
    {
        double[] outputs = new double[OutputCount];
        Run([.. _inputs.Select(valueOf)], NewRegisters(), outputs);
        return outputs;
    }

    /// <summary>Computes as many of the formulas, from the first on, as <paramref name="outputs"/> has room for.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Run(ReadOnlySpan<double> inputs, double[] registers, Span<double> outputs)
    {
        for (int i = 0; i < inputs.Length; i++)
        {
            registers[_inputRegisters[i]] = inputs[i];
        }

        foreach (Instruction step in CollectionsMarshal.AsSpan(_instructions)[.._instructionsNeeded[outputs.Length]])
        {
            registers[step.Target] = step.Operator < Operator.IfAtMost
                ? Arithmetic.Apply(step.Operator, registers[step.First], registers[step.Second])
                : ApplyToList(step, registers);
        }

        for (int i = 0; i < outputs.Length; i++)
        {
            outputs[i] = registers[_outputs[i]];
        }
    }

    private double ApplyToList(Instruction step, double[] registers)
    {
        Span<double> operands = stackalloc double[_mostOperands];
        for (int i = 0; i < step.Second; i++)
        {
            operands[i] = registers[_operandLists[step.First + i]];
        }

        return Arithmetic.Apply(step.Operator, operands[..step.Second]);
    }

    private int Register(Expr formula, Seen seen)
    {
        if (!seen.Formulas.TryGetValue(formula, out int register))
        {
            seen.Formulas[formula] = register = formula switch
            {
                Number number => Constant(number.Value, seen),
                Term term => Input(term),
                _ => Compute((Operation)formula, seen),
            };
        }

        return register;
    }

    private int Constant(double value, Seen seen)
    {
        long bits = BitConverter.DoubleToInt64Bits(value);
        return seen.Constants.TryGetValue(bits, out int register) ? register : seen.Constants[bits] = Allocate(value);
    }

    private int Input(Term term)
    {
        _inputs.Add(term);
        _inputRegisters.Add(Allocate());
        return _inputRegisters[^1];
    }

    private int Compute(Operation operation, Seen seen)
    {
        int first, second;
        if (operation.Operator < Operator.IfAtMost)
        {
            (first, second) = (Register(operation.Operands[0], seen), Register(operation.Operands[^1], seen));
        }
        else
        {
            int[] operands = [.. operation.Operands.Select(operand => Register(operand, seen))];
            (first, second) = (_operandLists.Count, operands.Length);
            _operandLists.AddRange(operands);
            _mostOperands = Math.Max(_mostOperands, operands.Length);
        }

        long key = ((long)operation.Operator << 56) | (((long)first << 28) + second);
        if (!seen.Instructions.TryGetValue(key, out int register))
        {
            seen.Instructions[key] = register = Allocate();
            _instructions.Add(new Instruction(operation.Operator, first, second, register));
        }

        return register;
    }

    private int Allocate(double value = 0)
    {
        _blank.Add(value);
        return _blank.Count - 1;
    }

    /// <summary>First and second are registers or, for more than two operands, the start and length of their list.</summary>
    private readonly record struct Instruction(Operator Operator, int First, int Second, int Target);

    private sealed class Seen
    {
        public Dictionary<Expr, int> Formulas { get; } = [];

        public Dictionary<long, int> Constants { get; } = [];

        public Dictionary<long, int> Instructions { get; } = [];
    }
}
