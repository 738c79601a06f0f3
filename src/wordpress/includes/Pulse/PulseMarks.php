<?php

declare(strict_types=1);

namespace CommentElements\Pulse;

use CommentElements\Features;

defined('ABSPATH') || exit;

/**
 * Prints a pulse's name, and the revisions that the page was made at, as `comment-pulse-<name>-<revision>-<likes>` on
 * each comment. So it stands only where comments are shown, or in the form of a post that has none.
 * A page that is seen to withhold comments gets no mark, as the pulse would tell of those too.
 */
final class PulseMarks
{
    /** @var array<string, string> By site and post. Empty for a post without a pulse. */
    private static array $marks = [];
    private static bool $lacksFile = false;
    /** How many comments the query has found, before other plugins have filtered them. Only counted where a pulse is asked for. */
    private static int $found = 0;

    public static function register(): void
    {
        // Before the comments are read, so that a mark never claims a change that the page lacks.
        add_action('wp', static fn () => is_singular() && self::mayHaveComments() && self::markOf(get_queried_object_id()));
        add_filter('comments_array', [self::class, 'beforeGates'], PHP_INT_MIN);
        // Pins change the list last of all, and withhold nothing.
        add_filter('comments_array', [self::class, 'afterGates'], PHP_INT_MAX - 1, 2);
        add_filter('comment_class', [self::class, 'addToComment'], 10, 4);
        add_filter('comment_id_fields', [self::class, 'addToForm'], 10, 2);
    }

    /** Where the widget finds a pulse by its name, the best first. Empty where the page has none. */
    public static function addresses(): string
    {
        if (!array_filter(self::$marks)) {
            return '';
        }
        return (self::$lacksFile ? '' : PulseFile::address() . ' ') . PulseRoute::address();
    }

    public static function beforeGates($comments)
    {
        self::$found = Pulse::isAskedFor() ? self::countWritten($comments) : 0;
        return $comments;
    }

    public static function afterGates($comments, $postId = 0)
    {
        if (self::$found > 0 && self::countWritten($comments) < self::$found) {
            self::$marks[self::keyOf((int) $postId)] = '';
        }
        return $comments;
    }

    /** Other plugins filter these values too, so their types are not certain. */
    public static function addToComment($classes, $given, $id, $comment)
    {
        $mark = is_array($classes) && $comment instanceof \WP_Comment ? self::markOf((int) $comment->comment_post_ID) : '';
        return $mark ? array_merge($classes, [$mark]) : $classes;
    }

    public static function addToForm($fields, $postId)
    {
        $mark = self::markOf((int) $postId);
        // Many themes print no pings.
        $written = ['post_id' => $postId, 'status' => 'approve', 'type__not_in' => 'pings', 'number' => 1, 'fields' => 'ids'];
        return $mark && !get_comments($written) ? sprintf('%s<input type="hidden" class="%s">', $fields, esc_attr($mark)) : $fields;
    }

    private static function mayHaveComments(): bool
    {
        return comments_open(get_queried_object_id()) || get_comments_number(get_queried_object_id());
    }

    /** Plugins also take pings and reactions out of the list, to show them elsewhere. */
    private static function countWritten($comments): int
    {
        $isWritten = static fn ($comment): bool => $comment instanceof \WP_Comment
            && $comment->comment_approved === '1'
            && in_array($comment->comment_type, ['', 'comment'], true);
        return is_array($comments) ? count(array_filter($comments, $isWritten)) : 0;
    }

    private static function keyOf(int $postId): string
    {
        return get_current_blog_id() . " $postId";
    }

    private static function markOf(int $postId): string
    {
        return self::$marks[self::keyOf($postId)] ??= self::newMark($postId);
    }

    private static function newMark(int $postId): string
    {
        if (is_admin() || !Pulse::isAskedFor() || !Pulse::isKeptFor($postId)) {
            return '';
        }
        if (Features::isOn('live')) {
            ChangeLog::watch($postId);
        }
        [$name, $head] = [Pulse::nameOf($postId), Pulse::headOf($postId)];
        $hasFile = PulseFile::isWanted() && (PulseFile::startsWith($name, $head) || Pulse::publish($postId));
        self::$lacksFile = self::$lacksFile || !$hasFile;
        return "comment-pulse-$name-{$head['revision']}-{$head['likesRevision']}";
    }
}
