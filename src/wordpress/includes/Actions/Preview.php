<?php

declare(strict_types=1);

namespace CommentElements\Actions;

defined('ABSPATH') || exit;

final class Preview
{
    /** Runs a text through the filters for saving a comment and for showing it, and stores nothing. */
    public static function format(\WP_Post $post, Request $request): array
    {
        $text = CommentText::filtered($request->commentText());
        $comment = new \WP_Comment((object) [
            'comment_ID' => '0',
            'comment_post_ID' => (string) $post->ID,
            // Users with `unfiltered_html` may post a script, but their preview does not need to run it.
            'comment_content' => current_user_can('unfiltered_html') ? self::withoutScripts($text) : $text,
            'user_id' => (string) get_current_user_id(),
        ]);
        return ['html' => self::htmlOf($comment)];
    }

    public static function htmlOf(\WP_Comment $comment): string
    {
        // Some filters read the comment and its post from these globals.
        $GLOBALS['comment'] = $comment;
        $GLOBALS['post'] = get_post((int) $comment->comment_post_ID);
        return (string) apply_filters('comment_text', get_comment_text($comment), $comment, []);
    }

    /** kses would take `a < b and c > d` for a tag, which a browser does not. */
    private static function withoutScripts(string $html): string
    {
        return wp_kses_post((string) preg_replace('~<(?![a-z/!])~i', '&lt;', $html));
    }
}
