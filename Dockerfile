FROM python:3.12-slim

ENV PYTHONUNBUFFERED=1 \
    STREAMLIT_SERVER_ADDRESS=0.0.0.0 \
    STREAMLIT_SERVER_PORT=8501

# The pinned dependencies come first, so that a change of source reuses their layer.
WORKDIR /src
COPY requirements.txt ./
RUN pip install --no-cache-dir --only-binary :all: -r requirements.txt
COPY . ./
RUN pip install --no-cache-dir --no-deps . \
    && useradd --create-home --uid 10001 mrwt

USER 10001
WORKDIR /home/mrwt
EXPOSE 8501

HEALTHCHECK --interval=30s --timeout=5s --start-period=20s CMD ["python", "-c", "\
import http.client, os; \
prefix = os.environ.get('STREAMLIT_SERVER_BASE_URL_PATH', '').strip('/'); \
server = http.client.HTTPConnection('127.0.0.1', int(os.environ['STREAMLIT_SERVER_PORT']), timeout=4); \
server.request('GET', '/' + (prefix + '/_stcore/health').lstrip('/')); \
raise SystemExit(server.getresponse().status != 200)"]

CMD ["mrwt", "serve"]
