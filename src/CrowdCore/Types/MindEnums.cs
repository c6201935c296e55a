namespace CrowdCore;

/// <summary>The 22 emotions of Ortony, Clore and Collins, in the order of their fields.</summary>
public enum Emotion
{
    /// <summary>It feels nothing.</summary>
    None = 0,

    /// <summary>Approval of another's deed.</summary>
    Admiration = 1,

    /// <summary>Distress with reproach.</summary>
    Anger = 2,

    /// <summary>A hope that came to nothing.</summary>
    Disappointment = 3,

    /// <summary>Something bad has happened to it.</summary>
    Distress = 4,

    /// <summary>Something bad may happen.</summary>
    Fear = 5,

    /// <summary>What it feared has happened.</summary>
    FearsConfirmed = 6,

    /// <summary>Something bad has happened to a foe.</summary>
    Gloating = 7,

    /// <summary>Joy with pride.</summary>
    Gratification = 8,

    /// <summary>Joy with admiration.</summary>
    Gratitude = 9,

    /// <summary>Something good has happened to a friend.</summary>
    HappyFor = 10,

    /// <summary>Dislike of a thing or a person.</summary>
    Hate = 11,

    /// <summary>Something good may happen.</summary>
    Hope = 12,

    /// <summary>Something good has happened to it.</summary>
    Joy = 13,

    /// <summary>Liking for a thing or a person.</summary>
    Love = 14,

    /// <summary>Something bad has happened to a friend.</summary>
    Pity = 15,

    /// <summary>Approval of its own deed.</summary>
    Pride = 16,

    /// <summary>A fear that came to nothing.</summary>
    Relief = 17,

    /// <summary>Distress with shame.</summary>
    Remorse = 18,

    /// <summary>Disapproval of another's deed.</summary>
    Reproach = 19,

    /// <summary>Something good has happened to a foe.</summary>
    Resentment = 20,

    /// <summary>What it hoped for has happened.</summary>
    Satisfaction = 21,

    /// <summary>Disapproval of its own deed.</summary>
    Shame = 22,
}

/// <summary>The octant that pleasure, arousal and dominance lie in.</summary>
public enum Mood
{
    /// <summary>Within 0.1 of the centre.</summary>
    Neutral = 0,

    /// <summary>Pleased, aroused and dominant.</summary>
    Exuberant = 1,

    /// <summary>Pleased, aroused and submissive.</summary>
    Dependent = 2,

    /// <summary>Pleased, unaroused and dominant.</summary>
    Relaxed = 3,

    /// <summary>Pleased, unaroused and submissive.</summary>
    Docile = 4,

    /// <summary>Displeased, aroused and dominant.</summary>
    Hostile = 5,

    /// <summary>Displeased, aroused and submissive.</summary>
    Anxious = 6,

    /// <summary>Displeased, unaroused and dominant.</summary>
    Disdainful = 7,

    /// <summary>Displeased, unaroused and submissive.</summary>
    Bored = 8,
}

/// <summary>Ekman's faces. No emotion of the model gives surprise.</summary>
public enum Expression
{
    /// <summary>No emotion is strong enough to show.</summary>
    Neutral = 0,

    /// <summary>Any pleasant emotion.</summary>
    Happiness = 1,

    /// <summary>Disappointment, distress, pity, remorse, resentment or shame.</summary>
    Sadness = 2,

    /// <summary>Anger, or hate and reproach along with it.</summary>
    Anger = 3,

    /// <summary>Fear, or fears confirmed.</summary>
    Fear = 4,

    /// <summary>Hate or reproach without anger.</summary>
    Disgust = 5,
}

/// <summary>How a body is held.</summary>
public enum Posture
{
    /// <summary>At ease.</summary>
    Neutral = 0,

    /// <summary>In happiness.</summary>
    Upright = 1,

    /// <summary>In sadness.</summary>
    Slumped = 2,

    /// <summary>In anger.</summary>
    Tense = 3,

    /// <summary>In fear.</summary>
    Cowering = 4,

    /// <summary>In disgust.</summary>
    Recoiling = 5,

    /// <summary>Fallen or dead.</summary>
    Lying = 6,
}

/// <summary>What a body does. Any but the first three may overlay standing or walking.</summary>
public enum Gesture
{
    /// <summary>Below 0.2 m/s.</summary>
    Stand = 0,

    /// <summary>Up to 2 m/s.</summary>
    Walk = 1,

    /// <summary>Faster, or in panic.</summary>
    Run = 2,

    /// <summary>Only while it stands still.</summary>
    Sit = 3,

    /// <summary>On the spot.</summary>
    Jump = 4,

    /// <summary>With its arms.</summary>
    Wave = 5,

    /// <summary>It claps.</summary>
    Applaud = 6,

    /// <summary>It harms nobody by itself.</summary>
    Punch = 7,

    /// <summary>It harms nobody by itself.</summary>
    Kick = 8,

    /// <summary>It harms nobody by itself.</summary>
    Throw = 9,
}

/// <summary>What a population class has become.</summary>
public enum MobKind
{
    /// <summary>An audience.</summary>
    None = 0,

    /// <summary>Angry, and doing harm.</summary>
    Aggressive = 1,

    /// <summary>Afraid.</summary>
    Escape = 2,

    /// <summary>Hoping for something that it loves.</summary>
    Acquisitive = 3,

    /// <summary>Joyful, or angry without violence.</summary>
    Expressive = 4,
}

/// <summary>Fifths of stress, with the names of Janis and Mann's coping patterns.</summary>
public enum Coping
{
    /// <summary>Below 0.2.</summary>
    Adherence = 0,

    /// <summary>From 0.2.</summary>
    Change = 1,

    /// <summary>From 0.4.</summary>
    Vigilance = 2,

    /// <summary>From 0.6.</summary>
    Avoidance = 3,

    /// <summary>From 0.8.</summary>
    Panic = 4,
}

/// <summary>Chooses the weights by which traits give empathy.</summary>
public enum Sex
{
    /// <summary>The mean of both.</summary>
    Unspecified = 0,

    /// <summary>The weights measured on men.</summary>
    Male = 1,

    /// <summary>The weights measured on women.</summary>
    Female = 2,
}

/// <summary>Chooses the weights by which traits give the resting mood.</summary>
public enum MoodMatrix
{
    /// <summary>Extroverts are dominant, and the neurotic are displeased and aroused.</summary>
    Corrected = 0,

    /// <summary>As in the dissertation.</summary>
    Printed = 1,
}

/// <summary>How an event bears on a goal.</summary>
public enum Bearing
{
    /// <summary>It has happened to the agent: joy or distress.</summary>
    Own = 0,

    /// <summary>It may happen: hope or fear.</summary>
    Prospect = 1,

    /// <summary>It was expected, and has happened: satisfaction or fears confirmed.</summary>
    Confirmed = 2,

    /// <summary>It was expected, and will not happen: disappointment or relief.</summary>
    Disconfirmed = 3,

    /// <summary>It has happened to a friend: happy for, or pity.</summary>
    Friend = 4,

    /// <summary>It has happened to a foe: resentment or gloating.</summary>
    Foe = 5,
}
