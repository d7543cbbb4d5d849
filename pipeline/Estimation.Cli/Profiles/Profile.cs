using System.Text.Json.Nodes;
using Estimation.Contracts;
using Estimation.Contracts.Settings;

namespace Estimation.Cli.Profiles;

/// <summary>A run's settings: a profile laid over those it extends, with each <c>--set</c> on top.</summary>
internal sealed class Profile
{
    private readonly IReadOnlyList<ProfileLayer> _layers;
    private readonly IReadOnlyList<Assignment> _assignments;
    private readonly SettingsBinder _binder;
    private readonly JsonObject _tree = [];

    private Profile(string name, IReadOnlyList<ProfileLayer> layers, IReadOnlyList<Assignment> assignments)
    {
        (Name, _layers, _assignments) = (name, layers, assignments);
        _binder = new SettingsBinder(SourceOf);
        foreach (ProfileLayer layer in layers)
        {
            Merge(layer.Tree, _tree);
        }

        foreach (Assignment assignment in assignments)
        {
            assignment.ApplyTo(_tree);
        }
    }

    /// <summary>The file's name without folder and extension, such as <c>paper</c>.</summary>
    public string Name { get; }

    public string Model => Get(CommonSections.Model);

    public long Seed => Has(CommonSections.Seed) ? Get(CommonSections.Seed) : 1;

    public int Draws => Get(CommonSections.Bootstrap).Draws;

    /// <param name="nameOrPath">A file, or the name of a built-in profile.</param>
    /// <param name="assignments">Each <c>--set</c>, in order.</param>
    public static Profile Load(string nameOrPath, params IReadOnlyList<Assignment> assignments) =>
        new(Path.GetFileNameWithoutExtension(nameOrPath), ProfileLayer.Load(nameOrPath), assignments);

    /// <summary>A profile with no file behind it: every section has its defaults.</summary>
    public static Profile OfDefaults(string model, IReadOnlyList<Assignment> assignments) =>
        new(model, [new ProfileLayer(new ConfigFile("the default settings", "", null), new() { ["model"] = model })], assignments);

    public Profile With(IEnumerable<Assignment> assignments) => new(Name, _layers, [.. _assignments, .. assignments]);

    public bool Has(ProfileSection section) => _tree.ContainsKey(section.Name);

    /// <summary>Binds a section. An absent table has its record's defaults.</summary>
    public T Get<T>(ProfileSection<T> section) =>
        _tree[section.Name] is null && (typeof(T) == typeof(string) || typeof(T).IsPrimitive)
            ? throw _binder.Error(section.Name, "this key is required. A profile that extends another inherits it.")
            : _binder.Bind<T>(_tree[section.Name] ?? new JsonObject(), section.Name);

    /// <summary>The section or key at a dotted path as JSON, equal for equal settings; empty if it is not set.</summary>
    public string TextOf(string path) => JsonDocuments.At(_tree, path)?.ToJsonString() ?? "";

    public JsonObject ToJson() => _tree.DeepClone().AsObject();

    /// <summary>Finds mistakes in any section before a run starts.</summary>
    public void Validate(IReadOnlyList<ProfileSection> known)
    {
        foreach ((string key, JsonNode? value) in _tree)
        {
            ProfileSection section = known.FirstOrDefault(section => section.Name == key)
                ?? throw _binder.Error(key, $"unknown key. {Spelling.Suggest(key, known.Select(section => section.Name))}");
            _binder.Check(value, section.Type, key);
        }
    }

    /// <summary>An error that names the file or flag which set the key at <paramref name="path"/>.</summary>
    public InputException Error(string path, string problem) => _binder.Error(path, problem);

    /// <summary>A file that a setting names: beside the profile or one it extends, in the working folder, or built in.</summary>
    public ConfigFile? FindFile(string path) =>
        _layers.Reverse().Select(layer => layer.File.Folder).OfType<string>()
            .Select(folder => ConfigFile.OnDisk(Path.Combine(folder, path)))
            .FirstOrDefault(file => file is not null)
        ?? ConfigFile.OnDisk(path)
        ?? ConfigFile.BuiltIn(path);

    /// <exception cref="InputException"><see cref="FindFile"/> does not find it.</exception>
    public ConfigFile OpenFile(string path) =>
        FindFile(path) ?? throw new InputException(
            $"{_layers[^1].File.Name}: there is no file '{path}' beside the profile, in the working folder or built in.");

    // Tables merge key by key; a list or a value replaces the one below it.
    private static void Merge(JsonObject upper, JsonObject lower)
    {
        foreach ((string key, JsonNode? value) in upper)
        {
            if (value is JsonObject table && lower[key] is JsonObject below)
            {
                Merge(table, below);
            }
            else
            {
                lower[key] = value?.DeepClone();
            }
        }
    }

    private string SourceOf(string path) =>
        _assignments.LastOrDefault(assignment => assignment.Touches(path))?.ToString()
        ?? (_layers.LastOrDefault(layer => layer.Sets(path)) ?? _layers[^1]).File.Name;
}
