<?php

declare(strict_types=1);

namespace CommentElements\Pictures;

use CommentElements\Input;

defined('ABSPATH') || exit;

/** Explains a body over `post_max_size`. PHP drops all its fields, and WordPress would respond as if the post did not exist. */
final class OversizedPost
{
    private const STATUS = 413;

    public static function register(): void
    {
        add_action('comment_id_not_found', static function (): void {
            if (self::wasDropped()) {
                wp_die('<p>' . esc_html(self::message()) . '</p>', '', ['response' => (int) self::STATUS, 'back_link' => true]);
            }
        });
        add_filter('rest_request_before_callbacks', static function ($response, $handler, \WP_REST_Request $request) {
            $isRefused = untrailingslashit($request->get_route()) === '/wp/v2/comments' && self::wasDropped();
            return $isRefused ? new \WP_Error('comment_elements_pictures', self::message(), ['status' => self::STATUS]) : $response;
        }, 10, 3);
    }

    private static function wasDropped(): bool
    {
        return stripos(Input::server('CONTENT_TYPE'), 'multipart/form-data') === 0
            && (int) Input::server('CONTENT_LENGTH') > Host::limit('post_max_size');
    }

    private static function message(): string
    {
        /* translators: %s: A size, such as “8 MB”. */
        $message = __('The comment and its pictures are too large together. This site takes up to %s.', 'comment-elements');
        return sprintf($message, size_format(Host::limit('post_max_size')));
    }
}
