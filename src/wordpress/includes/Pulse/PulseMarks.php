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
    private static ListScope $scope;

    public static function register(): void
    {
        // Before the comments are read, so that a mark never claims a change that the page lacks.
        add_action('wp', static fn () => is_singular() && self::mayHaveComments() && self::markOf(get_queried_object_id()));
        self::$scope = new ListScope();
        self::$scope->register();
        add_filter('comment_class', [self::class, 'addToComment'], 10, 4);
        add_filter('comment_id_fields', [self::class, 'addToForm'], 10, 2);
    }

    /** Where the widget finds a pulse by its name, the best first. Empty where the page has none. */
    public static function addresses(): string
    {
        if (self::$scope->withholds || !array_filter(self::$marks)) {
            return '';
        }
        return (self::$lacksFile ? '' : PulseFile::address() . ' ') . PulseRoute::address();
    }

    /** Other plugins filter these values too, so their types are not certain. */
    public static function addToComment($classes, $given, $id, $comment)
    {
        $mark = is_array($classes) && $comment instanceof \WP_Comment ? self::markOf((int) $comment->comment_post_ID) : '';
        // A reader takes a comment that has the mark, and no likes in the pulse, to have none.
        $isCovered = $mark && Announcing::covers($comment, self::typesOn((int) $comment->comment_post_ID));
        return $isCovered ? array_merge($classes, [$mark]) : $classes;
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

    private static function keyOf(int $postId): string
    {
        return get_current_blog_id() . " $postId";
    }

    private static function markOf(int $postId): string
    {
        return self::$scope->withholds ? '' : self::$marks[self::keyOf($postId)] ??= self::newMark($postId);
    }

    private static function typesOn(int $postId): array
    {
        static $types = [];
        return $types[self::keyOf($postId)] ??= ChangeLog::of($postId)['types'] ?? [];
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
        // This request may hold an earlier state of the comments, under which it would be given cached queries.
        wp_cache_get('last_changed', 'comment', true);
        $hasFile = (PulseFile::isWanted() && PulseFile::startsWith($name, $head)) || Pulse::publish($postId);
        self::$lacksFile = self::$lacksFile || !$hasFile;
        return "comment-pulse-$name-{$head['revision']}-{$head['likesRevision']}";
    }
}
