<?php

declare(strict_types=1);

namespace CommentElements\Pulse;

use CommentElements\Features;

defined('ABSPATH') || exit;

/**
 * Adds the class `comment-pulse-<name>-<revision>-<likes>` to each comment, with the pulse's name and the revisions
 * at render time. So this mark appears only where comments are shown, or in the form of a post that has none. A page
 * that is found to hide comments gets no mark, as the pulse would reveal those too.
 */
final class PulseMarks
{
    /** @var array<string, string> By site and post. Empty for a post without a pulse. */
    private static array $marks = [];
    private static bool $lacksFile = false;
    private static ListScope $scope;

    public static function register(): void
    {
        // Read the revisions before the comments, so that a mark never claims a change that the page lacks.
        add_action('wp', static fn () => is_singular() && self::mayHaveComments() && self::markOf(get_queried_object_id()));
        self::$scope = new ListScope();
        self::$scope->register();
        add_filter('comment_class', [self::class, 'addToComment'], 10, 4);
        add_filter('comment_id_fields', [self::class, 'addToForm'], 10, 2);
    }

    /** The pulse's URL templates, space-separated and in order of preference. Empty if the page has no pulse. */
    public static function urlTemplates(): string
    {
        if (self::$scope->withholds || !array_filter(self::$marks)) {
            return '';
        }
        return (self::$lacksFile ? '' : PulseFile::urlTemplate() . ' ') . PulseRoute::urlTemplate();
    }

    /** Other plugins filter these values too, so their types are not certain. */
    public static function addToComment($classes, $given, $id, $comment)
    {
        $mark = is_array($classes) && $comment instanceof \WP_Comment ? self::markOf((int) $comment->comment_post_ID) : '';
        // Mark only comments that the pulse covers: the widget takes a marked comment that the pulse omits to have no likes.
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
        // Refetch `last_changed`: this request's copy may be outdated, and would select outdated cached queries.
        wp_cache_get('last_changed', 'comment', true);
        $hasFile = (PulseFile::isWanted() && PulseFile::startsWith($name, $head)) || Pulse::publish($postId);
        self::$lacksFile = self::$lacksFile || !$hasFile;
        return "comment-pulse-$name-{$head['revision']}-{$head['likesRevision']}";
    }
}
