<?php

declare(strict_types=1);

namespace CommentElements\Order;

defined('ABSPATH') || exit;

/** Changes which threads a page of comments has, and which come first: for pins, and for the order by likes. */
final class Arrangement
{
    private static bool $isClassic = false;
    /** Those of the query whose result a PHP template is about to get. */
    private static ?array $classicVars = null;
    /** @var array<int, VisitorsPages> By post, as each block for page links repeats the list's query. */
    private static array $blockPages = [];

    /** All come last, after whatever withholds comments. */
    public static function register(): void
    {
        add_filter('comments_template_query_args', static function ($vars) {
            self::$isClassic = true;
            return $vars;
        });
        add_filter('the_comments', [self::class, 'afterQuery'], PHP_INT_MAX, 2);
        add_filter('comments_array', [self::class, 'beforeTemplate'], PHP_INT_MAX);
        add_filter('wp_list_comments_args', [self::class, 'beforeList'], PHP_INT_MAX);
    }

    public static function afterQuery($comments, \WP_Comment_Query $query)
    {
        $vars = $query->query_vars;
        if (!VisitorsPages::isForList($vars) || !is_array($comments) || VisitorsPages::$isReading) {
            return $comments;
        }
        if (self::$isClassic) {
            self::$classicVars = $vars;
            return $comments;
        }
        $pages = self::$blockPages[$vars['post_id']] ??= new VisitorsPages($vars, false);
        return self::withPinsOnTop(self::forPage($comments, $pages, $vars), get_option('comment_order') === 'desc');
    }

    public static function beforeTemplate($comments)
    {
        if (VisitorsPages::$isReading) {
            return $comments;
        }
        [$vars, self::$classicVars, self::$isClassic] = [self::$classicVars, null, false];
        return $vars && is_array($comments) ? self::forPage($comments, new VisitorsPages($vars, true), $vars) : $comments;
    }

    /** Only now is it known whether the theme turns its list round. */
    public static function beforeList($args)
    {
        global $wp_query;
        if (is_array($args) && is_singular() && $wp_query->comments && Pins::on(get_queried_object_id())) {
            $isReversed = (bool) ($args['reverse_top_level'] ?? get_option('comment_order') === 'desc');
            $arrange = static fn (array $comments): array => self::withPinsOnTop($comments, $isReversed);
            $wp_query->comments = $arrange($wp_query->comments);
            $wp_query->comments_by_type = array_map($arrange, $wp_query->comments_by_type ?? []);
        }
        return $args;
    }

    /** @param \WP_Comment[] $comments */
    private static function forPage(array $comments, VisitorsPages $pages, array $vars): array
    {
        if ($pages->perPage < 1) {
            return $comments;
        }
        if (MostLiked::isAsked()) {
            return MostLiked::nextOf($pages);
        }
        $pins = Pins::on($pages->postId);
        if (!$pins) {
            return $comments;
        }
        $threads = array_map([VisitorsPages::class, 'threadOf'], $comments);
        if ($pages->isFirst($vars)) {
            return array_merge($comments, ...array_map([$pages, 'thread'], array_diff($pins, $threads)));
        }
        // A page without comments would have no links to the others.
        return array_values(array_intersect_key($comments, array_diff($threads, $pins))) ?: $comments;
    }

    /** @param \WP_Comment[] $comments */
    private static function withPinsOnTop(array $comments, bool $isReversed): array
    {
        $pins = Pins::on(get_queried_object_id());
        if (!$pins) {
            return $comments;
        }
        $byId = array_column($comments, null, 'comment_ID');
        $pinned = array_filter(array_map(static fn (int $id) => $byId[$id] ?? null, $pins));
        $others = array_diff_key($byId, array_flip($pins));
        return $isReversed ? array_merge($others, array_reverse($pinned)) : array_merge($pinned, $others);
    }
}
