<?php

declare(strict_types=1);

namespace CommentElements;

/**
 * Answers the widget with the comments area alone. WordPress's own query still decides which comments
 * a visitor may see; this class only narrows it. Wherever it declines, the usual page is sent.
 */
final class ShortAnswers
{
    /** What is wanted: `page`, or the id after which comments are new. The header adds the post's key to it. */
    private const NAME = 'comment-elements';
    private const MAX_NEW = 100;

    private static string $givenKey = '';

    public static function register(): void
    {
        if (!preg_match('/^(page|\d+)-(\w+)$/', (string) ($_SERVER['HTTP_X_COMMENT_ELEMENTS'] ?? ''), $parts)) {
            return;
        }
        [, $wanted, self::$givenKey] = $parts;
        if ($wanted !== 'page') {
            $afterPost = static fn ($location, $comment) => self::afterPost($location, $comment, (int) $wanted);
            add_filter('comment_post_redirect', $afterPost, PHP_INT_MAX, 2);
        }
        if (($_GET[self::NAME] ?? null) === $wanted) {
            // Keeps the parameter out of the links that the theme prints.
            $_SERVER['REQUEST_URI'] = remove_query_arg(self::NAME);
            add_filter('template_include', static fn ($template) => self::onPage($template, $wanted), PHP_INT_MAX);
        }
    }

    /** The `short-answers` attribute, for a page that shows this post's comments. */
    public static function offer(int $post): string
    {
        return (self::newestIds($post, 1)[0] ?? 0) . '-' . self::key($post);
    }

    /** Proves that the visitor was sent the comments once. A template may withhold them, as for members only. */
    private static function key(int $post): string
    {
        return substr(wp_hash(self::NAME . ' ' . get_current_blog_id() . " $post"), 0, 16);
    }

    /** @return int[] The highest ids of a post's public comments. */
    private static function newestIds(int $post, int $number): array
    {
        $query = ['post_id' => $post, 'status' => 'approve', 'orderby' => 'comment_ID', 'fields' => 'ids'];
        return array_map('intval', get_comments($query + ['number' => $number]));
    }

    private static function onPage($template, string $wanted)
    {
        if (!self::mayAnswer($template)) {
            return $template;
        }
        if ($wanted === 'page') {
            self::answer($template);
        } else {
            self::answerWithNew($template, get_queried_object_id(), (int) $wanted);
        }
        // The page gets a request of its own, as a comments.php that declares functions can be included only once.
        nocache_headers();
        wp_safe_redirect($_SERVER['REQUEST_URI']);
        exit;
    }

    private static function mayAnswer($template): bool
    {
        return is_string($template)
            && is_singular()
            && !post_password_required()
            && hash_equals(self::key(get_queried_object_id()), self::$givenKey);
    }

    /** Runs once WordPress's handler has stored the comment, and saves the request for the page. */
    private static function afterPost($location, \WP_Comment $comment, int $since)
    {
        $post = (int) $comment->comment_post_ID;
        // These let the writer see their held comment, as they would after the redirect.
        $_GET['unapproved'] = $comment->comment_ID;
        $_GET['moderation-hash'] = wp_hash($comment->comment_date_gmt);
        add_filter('wp_using_themes', '__return_true');
        add_filter('template_include', static function ($template) use ($post, $since, $comment): string {
            if (self::mayAnswer($template)) {
                self::answerWithNew($template, $post, $since, $comment);
            }
            return '';
        }, PHP_INT_MAX);
        try {
            $key = get_post_type($post) === 'page' ? 'page_id' : 'p';
            $GLOBALS['wp_the_query']->query([$key => $post, 'post_type' => get_post_type($post)]);
            $GLOBALS['wp']->register_globals();
            do_action_ref_array('wp', [&$GLOBALS['wp']]);
            set_query_var('cpage', get_option('page_comments') ? get_page_of_comment($comment->comment_ID) : '');
            require ABSPATH . WPINC . '/template-loader.php';
        } catch (\Throwable $error) {
            error_log('Comment Elements could not give a short answer: ' . $error->getMessage());
        }
        return $location;
    }

    private static function answerWithNew(string $template, int $post, int $since, ?\WP_Comment $own = null): void
    {
        $new = array_filter(self::newestIds($post, self::MAX_NEW + 1), static fn (int $id): bool => $id > $since);
        if (count($new) > self::MAX_NEW) {
            return;
        }
        if (!$new && !$own) {
            self::send('', 204);
        }
        $ids = [];
        foreach (array_merge($new, $own ? [(int) $own->comment_ID] : []) as $id) {
            // A reply comes inside its ancestors, which gives it the theme's markup for its depth.
            for (; $id && !isset($ids[$id]); $id = (int) (get_comment($id)->comment_parent ?? 0)) {
                $ids[$id] = $id;
            }
        }
        $narrow = static function (\WP_Comment_Query $query) use ($post, $ids): void {
            $asked = &$query->query_vars;
            if ((int) $asked['post_id'] === $post && !$asked['count'] && $asked['orderby'] === 'comment_date_gmt') {
                $kept = $asked['comment__in'] ? array_intersect($ids, wp_parse_id_list($asked['comment__in'])) : $ids;
                $asked['comment__in'] = $kept ?: [PHP_INT_MAX];
                $asked = ['offset' => 0, 'paged' => 1, 'number' => $asked['number'] ? count($ids) : ''] + $asked;
            }
        };
        add_action('pre_get_comments', $narrow, PHP_INT_MAX);
        self::answer($template, $own);
        remove_action('pre_get_comments', $narrow, PHP_INT_MAX);
    }

    private static function answer(string $template, ?\WP_Comment $own = null): void
    {
        $html = CommentsArea::render($template);
        // Without the comments in it, as for spam, the widget is better served by the page.
        if ($html === null || !preg_match('/comment-' . ($own->comment_ID ?? '\d+') . '["\']/', $html)) {
            return;
        }
        if ($own) {
            header('X-Comment-Id: ' . $own->comment_ID);
        }
        self::send("<!doctype html><body>$html", 200);
    }

    private static function send(string $body, int $status): void
    {
        defined('DONOTCACHEPAGE') || define('DONOTCACHEPAGE', true);
        status_header($status);
        nocache_headers();
        header('Cache-Control: no-store, private');
        header('Vary: X-Comment-Elements', false);
        header('X-Robots-Tag: noindex');
        header('Content-Type: text/html; charset=' . get_option('blog_charset'));
        exit($body);
    }
}
