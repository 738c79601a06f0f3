<?php

declare(strict_types=1);

namespace CommentElements\Likes;

use CommentElements\Features;

defined('ABSPATH') || exit;

/** Prints each comment's like count as a class, such as `comment-tally-3`. For a logged-in user, `-yes` or `-no` follows. */
final class Tallies
{
    /** @var array<string, array{totals: array<int, int>, liked: ?array<int, true>}> By site and post. */
    private static array $posts = [];

    public static function register(): void
    {
        add_filter('comment_class', [self::class, 'addToComment'], 10, 4);
    }

    /** Other plugins filter these values too, so their types are not certain. */
    public static function addToComment($classes, $given, $id, $comment)
    {
        static $isOn;
        $isOn ??= Features::isOn('likes') && !is_admin();
        if (!$isOn || !is_array($classes) || !$comment instanceof \WP_Comment) {
            return $classes;
        }
        if (!LikeStore::isLikable($comment)) {
            return array_merge($classes, ['comment-tally-none']);
        }
        $postId = (int) $comment->comment_post_ID;
        ['totals' => $totals, 'liked' => $liked] = self::$posts[get_current_blog_id() . " $postId"] ??= [
            'totals' => LikeStore::totalsOn($postId),
            'liked' => is_user_logged_in() ? LikeStore::likedOn($postId, LikeStore::user(get_current_user_id())) : null,
        ];
        $own = $liked === null ? '' : (isset($liked[$comment->comment_ID]) ? '-yes' : '-no');
        return array_merge($classes, ['comment-tally-' . ($totals[$comment->comment_ID] ?? 0) . $own]);
    }
}
